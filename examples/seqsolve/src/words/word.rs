//! Words: sequences of letters, variables and powers, and pairs of them.

use std::rc::Rc;

use super::linear::{Linear, Unknown, wide};

/// A code point.
pub(crate) type Letter = u32;
/// A string variable.
pub(crate) type Var = u32;
pub(crate) type Word = Vec<Token>;

/// A power with a known exponent is written out up to this many letters.
const MAX_WRITTEN_OUT: i128 = 64;

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) enum Token {
    Letter(Letter),
    Var(Var),
    Power(Rc<Power>),
}

/// `base` repeated `exponent` times. The base is not itself a repetition, and the constraints of
/// the state that holds the power keep the exponent from being negative.
#[derive(Debug, PartialEq, Eq, Hash)]
pub(crate) struct Power {
    pub(super) base: Vec<Letter>,
    pub(super) exponent: Linear,
}

impl Token {
    pub(super) fn power(base: &[Letter], exponent: Linear) -> Self {
        let base = base.to_vec();
        Self::Power(Rc::new(Power { base, exponent }))
    }

    pub(super) fn letter(&self) -> Option<Letter> {
        match self {
            Self::Letter(letter) => Some(*letter),
            _ => None,
        }
    }

    pub(crate) fn var(&self) -> Option<Var> {
        match self {
            Self::Var(var) => Some(*var),
            _ => None,
        }
    }

    pub(super) fn as_power(&self) -> Option<&Power> {
        match self {
            Self::Power(power) => Some(power),
            _ => None,
        }
    }
}

pub(super) fn spell(letters: &[Letter]) -> impl Iterator<Item = Token> {
    letters.iter().copied().map(Token::Letter)
}

pub(super) fn leading_letters(word: &[Token]) -> impl Iterator<Item = Letter> {
    word.iter().map_while(Token::letter)
}

pub(super) fn has_power(word: &[Token]) -> bool {
    word.iter().any(|token| token.as_power().is_some())
}

/// The length of a word or, given a letter, how often that occurs in it.
pub(super) fn measure(word: &[Token], counted: Option<Letter>) -> Linear {
    let counts = |letter: Letter| counted.is_none_or(|counted| counted == letter);
    let (mut terms, mut constant) = (Vec::new(), 0);
    for token in word {
        match token {
            Token::Letter(letter) => constant += i128::from(counts(*letter)),
            Token::Var(var) => {
                let count = |letter| Unknown::Count(*var, letter);
                terms.push((counted.map_or(Unknown::Length(*var), count), 1));
            }
            Token::Power(power) => {
                let each = wide(power.base.iter().filter(|&&letter| counts(letter)).count());
                let scaled = |&(unknown, k): &(Unknown, i128)| (unknown, k * each);
                terms.extend(power.exponent.terms().iter().map(scaled));
                constant += power.exponent.constant * each;
            }
        }
    }
    Linear::new(terms, constant)
}

pub(super) fn length(word: &[Token]) -> Linear {
    measure(word, None)
}

/// The shortest word of which `letters` is a repetition.
pub(super) fn primitive_root(letters: &[Letter]) -> &[Letter] {
    let repeats = |&period: &usize| {
        letters.len().is_multiple_of(period)
            && letters[period..] == letters[..letters.len() - period]
    };
    &letters[..(1..letters.len()).find(repeats).unwrap_or(letters.len())]
}

/// Moves each power as far to the front as it goes, and merges it with the copies of its base
/// around it: `a·(ba)ⁿ·b` becomes `(ab)ⁿ⁺¹`.
pub(super) fn normalize(word: &mut Word) {
    if !has_power(word) {
        return;
    }
    let mut normal = Normal::default();
    for token in word.drain(..) {
        match token {
            Token::Power(power) => normal.push_power(power),
            other => normal.push(other),
        }
    }
    *word = normal.word;
}

#[derive(Default)]
struct Normal {
    word: Word,
    last_power: Option<usize>,
}

impl Normal {
    fn push(&mut self, token: Token) {
        self.word.push(token);
        if let Some(index) = self.last_power
            && let [Token::Power(power), after @ ..] = &self.word[index..]
            && after.len() == power.base.len()
            && leading_letters(after).eq(power.base.iter().copied())
        {
            self.word[index] = Token::power(&power.base, power.exponent.plus(1));
            self.word.truncate(index + 1);
        }
    }

    fn push_power(&mut self, power: Rc<Power>) {
        let Power { base, exponent } = &*power;
        let period = base.len();
        if let Some(times) = exponent.as_number()
            && times * wide(period) <= MAX_WRITTEN_OUT
        {
            for token in (0..times).flat_map(|_| spell(base)) {
                self.push(token);
            }
            return;
        }
        let before = self.word.iter().rev().zip(base.iter().rev().cycle());
        let shift = before
            .take_while(|(token, letter)| token.letter() == Some(**letter))
            .count();
        if shift == 0 && self.word.last().and_then(Token::as_power).is_none() {
            self.last_power = Some(self.word.len());
            self.word.push(Token::Power(power));
            return;
        }
        self.word.truncate(self.word.len() - shift);
        let mut base = base.clone();
        base.rotate_right(shift % period);
        let mut exponent = exponent.plus(wide(shift / period));
        if let Some(Token::Power(previous)) = self.word.last()
            && previous.base == base
        {
            exponent = &exponent + &previous.exponent;
            self.word.pop();
        }
        self.last_power = Some(self.word.len());
        self.word.push(Token::power(&base, exponent));
        self.word.extend(spell(&base[..shift % period]));
    }
}

/// Turns a word back to front. Rules for the front then serve for the back.
pub(super) fn mirror(word: &mut Word) {
    word.reverse();
    for token in word.iter_mut() {
        if let Token::Power(power) = token
            && power.base.len() > 1
        {
            let base: Vec<_> = power.base.iter().rev().copied().collect();
            *token = Token::power(&base, power.exponent.clone());
        }
    }
    normalize(word);
}

/// The two sides of an equation or a disequation.
#[derive(Debug, Clone)]
pub(crate) struct Pair {
    pub(super) sides: [Word; 2],
    /// Whether simplification has found nothing to do since the pair last changed.
    pub(super) settled: bool,
}

impl Pair {
    pub(crate) fn new(sides: [Word; 2]) -> Self {
        Self {
            sides,
            settled: false,
        }
    }

    pub(super) fn tokens(&self) -> impl Iterator<Item = &Token> {
        self.sides.iter().flatten()
    }

    pub(super) fn vars(&self) -> impl Iterator<Item = Var> {
        self.tokens().filter_map(Token::var)
    }

    pub(super) fn size(&self) -> usize {
        self.sides[0].len() + self.sides[1].len()
    }

    pub(super) fn has_power(&self) -> bool {
        self.sides.iter().any(|side| has_power(side))
    }

    /// By how much the left side exceeds the right, in length or in occurrences of a letter.
    pub(super) fn excess(&self, counted: Option<Letter>) -> Linear {
        &measure(&self.sides[0], counted) - &measure(&self.sides[1], counted)
    }

    pub(super) fn mirror(&mut self) {
        self.sides.iter_mut().for_each(mirror);
    }

    /// Removes the tokens with which both sides begin, and says whether there were any.
    pub(super) fn trim_front(&mut self) -> bool {
        let [left, right] = &mut self.sides;
        let common = left.iter().zip(&*right).take_while(|(a, b)| a == b).count();
        left.drain(..common);
        right.drain(..common);
        common > 0
    }

    /// The two sides, in both orders.
    pub(super) fn both_ways(&self) -> [(&[Token], &[Token]); 2] {
        let [left, right] = &self.sides;
        [(left, right), (right, left)]
    }
}

/// The letters that occur in `pairs`, in order.
pub(super) fn alphabet<'a>(pairs: impl IntoIterator<Item = &'a Pair>) -> Vec<Letter> {
    let mut letters = Vec::new();
    let tokens = pairs.into_iter().flat_map(Pair::tokens);
    for letter in tokens.flat_map(|token| match token {
        Token::Letter(letter) => std::slice::from_ref(letter),
        Token::Var(_) => &[],
        Token::Power(power) => &power.base,
    }) {
        if let Err(index) = letters.binary_search(letter) {
            letters.insert(index, *letter);
        }
    }
    letters
}

/// The copies of a base with which a word begins.
pub(super) struct Repeats<'a> {
    pub(super) times: Linear,
    pub(super) rest: &'a [Token],
}

impl<'a> Repeats<'a> {
    pub(super) fn of(base: &[Letter], word: &'a [Token]) -> Option<Self> {
        if let [Token::Power(power), rest @ ..] = word {
            let times = power.exponent.clone();
            return (power.base == base).then_some(Self { times, rest });
        }
        let letters = leading_letters(word).zip(base.iter().cycle());
        let times = letters.take_while(|(a, b)| a == *b).count() / base.len();
        (times > 0).then(|| Self {
            times: Linear::number(wide(times)),
            rest: &word[times * base.len()..],
        })
    }

    /// What is left of both words once all of `fewer`'s copies are cancelled.
    pub(super) fn cancel(&self, fewer: &Self, base: &[Letter]) -> Pair {
        let mut longer = vec![Token::power(base, &self.times - &fewer.times)];
        longer.extend_from_slice(self.rest);
        Pair::new([longer, fewer.rest.to_vec()])
    }
}
