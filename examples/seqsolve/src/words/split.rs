//! Case splits on the tokens at one end of an equation. The cases of a split cover all solutions.

use super::lengths::Numbers;
use super::linear::{Linear, Unknown};
use super::state::{Failure, State};
use super::word::{
    Letter, Pair, Power, Repeats, Token, Var, Word, leading_letters, length, mirror,
    primitive_root, spell,
};

/// The most letters in a period or in a comparison, and the most ends tried in one split.
const MAX_RUN: usize = 128;
/// Large states get fewer cases in a split, so that all of them have about this many tokens.
const MAX_CASE_TOKENS: usize = 1 << 17;

/// Where a split is made.
#[derive(Clone, Copy)]
pub(super) enum Site {
    Equation(usize),
    Disequation(usize),
}

pub(super) struct Case {
    /// The expressions that are at least zero in this case.
    facts: Vec<Linear>,
    action: Action,
}

enum Action {
    None,
    Define(Var, Word),
    /// An expression in exponents is zero.
    Zero(Linear),
    /// What is left of the pair that was split.
    Rewrite(Pair),
}

impl Case {
    fn new(action: Action) -> Self {
        let facts = Vec::new();
        Self { facts, action }
    }

    fn define(var: Var, word: impl IntoIterator<Item = Token>) -> Self {
        Self::new(Action::Define(var, word.into_iter().collect()))
    }

    fn zero(power: &Power) -> Self {
        Self::new(Action::Zero(power.exponent.clone()))
    }

    fn given(mut self, fact: Linear) -> Self {
        self.facts.push(fact);
        self
    }

    fn given_nonempty(self, var: Var) -> Self {
        self.given(Linear::length(var).plus(-1))
    }

    fn given_positive(self, power: &Power) -> Self {
        self.given(power.exponent.plus(-1))
    }

    fn mirror(&mut self) {
        match &mut self.action {
            Action::Define(_, word) => mirror(word),
            Action::Rewrite(pair) => pair.mirror(),
            Action::None | Action::Zero(_) => {}
        }
    }

    pub(super) fn apply(&self, parent: &State, site: Site) -> Result<State, Failure> {
        let mut state = parent.child();
        state.unused += 2;
        for fact in &self.facts {
            state.require(fact.clone())?;
        }
        match (&self.action, site) {
            (Action::None, _) => {}
            (Action::Define(var, word), _) => state.define(*var, word.clone())?,
            (Action::Zero(value), _) => state.require_zero(value)?,
            (Action::Rewrite(pair), Site::Equation(index)) => state.equations[index] = pair.clone(),
            (Action::Rewrite(pair), Site::Disequation(index)) => {
                state.disequations[index] = pair.clone();
            }
        }
        Ok(state)
    }

    /// Whether the case seems to agree with `numbers`, which lack the unknowns that it introduces.
    pub(super) fn suits(&self, numbers: &Numbers) -> bool {
        let is_new = |linear: &Linear| linear.unknowns().any(|unknown| !numbers.has(unknown));
        let holds = |fact: &Linear| is_new(fact) || numbers.evaluate(fact) >= 0;
        self.facts.iter().all(holds)
            && match &self.action {
                Action::None | Action::Rewrite(_) => true,
                Action::Zero(value) => numbers.evaluate(value) == 0,
                Action::Define(var, word) => {
                    let rest = &Linear::length(*var) - &length(word);
                    let spare = numbers.evaluate(&rest);
                    match rest.terms().iter().find(|term| !numbers.has(term.0)) {
                        Some(&(_, step)) => spare >= 0 && spare % step == 0,
                        None => spare == 0,
                    }
                }
            }
    }
}

/// Which splits a search makes.
#[derive(Default)]
pub(super) struct Style {
    /// If set, solutions have only these letters, and a variable loses a whole block of equal
    /// letters at a time.
    pub(super) block_letters: Option<Vec<Letter>>,
    /// If set, equations are split at this end alone.
    pub(super) only_end: Option<End>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum End {
    Front,
    Back,
}

/// Makes the cases for one state. A case introduces at most one variable and one exponent.
pub(super) struct Splitter<'a> {
    pub(super) state: &'a State,
    pub(super) style: &'a Style,
}

impl Splitter<'_> {
    fn new_var(&self) -> Var {
        self.state.unused
    }

    fn new_exponent(&self) -> Linear {
        Unknown::Exponent(self.state.unused + 1).into()
    }

    /// The splits at the front and at the back of an equation.
    pub(super) fn equation(&self, pair: &Pair) -> impl Iterator<Item = Vec<Case>> {
        let is_allowed = |end: &End| self.style.only_end.is_none_or(|only| only == *end);
        let ends = [End::Front, End::Back].into_iter().filter(is_allowed);
        ends.filter_map(|end| match end {
            End::Front => self.front(pair),
            End::Back => self.back(pair),
        })
    }

    fn back(&self, pair: &Pair) -> Option<Vec<Case>> {
        let mut mirrored = pair.clone();
        mirrored.mirror();
        let mut cases = self.front(&mirrored)?;
        cases.iter_mut().for_each(Case::mirror);
        Some(cases)
    }

    fn front(&self, pair: &Pair) -> Option<Vec<Case>> {
        let ways = pair.both_ways();
        let with_var = ways.into_iter().find_map(|(one, other)| {
            let var = one.first()?.var()?;
            Some((var, &one[1..], other))
        });
        let Some((var, after, other)) = with_var else {
            return powers(pair);
        };
        if let Some(cases) = self.periodic(var, other) {
            return Some(cases);
        }
        Some(
            match (other.first()?, self.style.block_letters.as_deref()) {
                (Token::Var(second), _) if *second == var => return None,
                (Token::Var(second), _) => self.two_vars(var, *second),
                (Token::Letter(letter), Some(letters)) => self.block(var, *letter, letters),
                (Token::Power(power), Some(letters)) if power.base.len() == 1 => {
                    self.block(var, power.base[0], letters)
                }
                (Token::Letter(_), None) => self.var_and_letters(var, after, other),
                (Token::Power(power), _) => self.var_and_power(var, power),
            },
        )
    }

    /// `x·u = w·x·v` with a constant `w` makes `x` a prefix of `w·w·w…`.
    fn periodic(&self, var: Var, other: &[Token]) -> Option<Vec<Case>> {
        if let [Token::Power(power), next, ..] = other
            && next.var() == Some(var)
        {
            let cases = self.prefixes_of_repetition(var, &power.base);
            let cases = cases.map(|case| case.given_positive(power));
            return Some(cases.chain([Case::zero(power)]).collect());
        }
        let letters: Vec<_> = leading_letters(other).take(MAX_RUN).collect();
        let recurs = !letters.is_empty() && other.get(letters.len())?.var() == Some(var);
        let root = primitive_root(&letters);
        recurs.then(|| self.prefixes_of_repetition(var, root).collect())
    }

    fn prefixes_of_repetition(&self, var: Var, base: &[Letter]) -> impl Iterator<Item = Case> {
        let power = Token::power(base, self.new_exponent());
        (0..base.len()).map(move |end| {
            Case::define(var, [power.clone()].into_iter().chain(spell(&base[..end])))
        })
    }

    /// Levi's lemma: one variable is a prefix of the other.
    fn two_vars(&self, x: Var, y: Var) -> Vec<Case> {
        let rest = self.new_var();
        let extends = |long, short| Case::define(long, [Token::Var(short), Token::Var(rest)]);
        vec![
            Case::define(x, []),
            Case::define(y, []).given_nonempty(x),
            extends(x, y).given_nonempty(y),
            extends(y, x).given_nonempty(x).given_nonempty(rest),
        ]
    }

    /// The variable ends inside the run of letters that it faces, where the letters after it fit.
    /// The last case stands for all later ends.
    fn var_and_letters(&self, var: Var, after: &[Token], other: &[Token]) -> Vec<Case> {
        let letters: Vec<_> = leading_letters(other).collect();
        let fits = |&end: &usize| {
            let mut facing = leading_letters(after).take(MAX_RUN).zip(&letters[end..]);
            facing.all(|(a, b)| a == *b)
        };
        let mut ends = (0..letters.len()).filter(fits);
        let most = (MAX_CASE_TOKENS / self.state.size()).clamp(1, MAX_RUN);
        let ending_at = |end| Case::define(var, spell(&letters[..end]));
        let mut cases: Vec<_> = ends.by_ref().take(most).map(ending_at).collect();
        let covered = &letters[..ends.next().unwrap_or(letters.len())];
        cases.push(Case::define(
            var,
            spell(covered).chain([Token::Var(self.new_var())]),
        ));
        cases
    }

    /// The variable is `first` repeated, or has another letter after the repetition.
    fn block(&self, var: Var, first: Letter, letters: &[Letter]) -> Vec<Case> {
        let block = Token::power(&[first], self.new_exponent());
        let others = letters.iter().filter(|&&letter| letter != first);
        let rest = Token::Var(self.new_var());
        let mixed = others
            .map(|&next| Case::define(var, [block.clone(), Token::Letter(next), rest.clone()]));
        let uniform = Case::define(var, [block.clone()]);
        [uniform].into_iter().chain(mixed).collect()
    }

    fn var_and_power(&self, var: Var, power: &Power) -> Vec<Case> {
        let fewer = (&power.exponent - &self.new_exponent()).plus(-1);
        let inside = self.prefixes_of_repetition(var, &power.base);
        let whole = Token::power(&power.base, power.exponent.clone());
        let covers = Case::define(var, [whole, Token::Var(self.new_var())]);
        let mut cases: Vec<_> = inside.map(|case| case.given(fewer.clone())).collect();
        cases.extend([Case::zero(power), covers.given_positive(power)]);
        cases
    }

    /// A split for a disequation, once no equation is left.
    ///
    /// There is none where a variable that is not empty faces another token that is not empty. A
    /// letter that occurs nowhere else makes those two differ.
    pub(super) fn disequation(&self, pair: &Pair) -> Option<Vec<Case>> {
        let may_be_zero = |value: &Linear| !self.state.facts.imply(&value.plus(-1));
        let mut heads = pair.sides.iter().filter_map(|side| side.first());
        let emptiness = heads.find_map(|head| match head {
            Token::Var(var) if may_be_zero(&Linear::length(*var)) => Some(vec![
                Case::new(Action::None).given_nonempty(*var),
                Case::define(*var, []),
            ]),
            Token::Power(power) if may_be_zero(&power.exponent) => Some(vec![
                Case::new(Action::None).given_positive(power),
                Case::zero(power),
            ]),
            _ => None,
        });
        emptiness.or_else(|| powers(pair))
    }
}

/// The cases where a power faces a power or a letter. They hold for disequations too.
fn powers(pair: &Pair) -> Option<Vec<Case>> {
    let mut ways = pair.both_ways().into_iter();
    let (power, one, other) =
        ways.find_map(|(one, other)| Some((one.first()?.as_power()?, one, other)))?;
    let base = &power.base;
    if let Some((a, b)) = Repeats::of(base, one).zip(Repeats::of(base, other)) {
        let surplus = &a.times - &b.times;
        return Some(vec![
            Case::new(Action::Rewrite(b.cancel(&a, base))).given((-&surplus).plus(-1)),
            Case::new(Action::Rewrite(a.cancel(&b, base))).given(surplus),
        ]);
    }
    let mut cases = vec![Case::zero(power)];
    let ((a, mut left), (b, mut right)) = (first_letter(one)?, first_letter(other)?);
    if a != b {
        // The clash of the two letters then ends an equation, and satisfies a disequation.
        (left, right) = (spell(&[a]).collect(), spell(&[b]).collect());
    }
    let mut unrolled = Case::new(Action::Rewrite(Pair::new([left, right]))).given_positive(power);
    if let Some(second) = other[0].as_power() {
        cases.push(Case::zero(second).given_positive(power));
        unrolled = unrolled.given_positive(second);
    }
    cases.push(unrolled);
    Some(cases)
}

/// Takes the first letter off a word whose first token is not empty.
fn first_letter(word: &[Token]) -> Option<(Letter, Word)> {
    let (letter, mut rest) = match word.first()? {
        Token::Var(_) => return None,
        Token::Letter(letter) => (*letter, Vec::new()),
        Token::Power(power) => {
            let others = Token::power(&power.base, power.exponent.plus(-1));
            let rest = spell(&power.base[1..]).chain([others]);
            (power.base[0], rest.collect())
        }
    };
    rest.extend_from_slice(&word[1..]);
    Some((letter, rest))
}
