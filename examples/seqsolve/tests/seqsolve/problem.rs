//! Random problems, with an evaluator and a brute-force search that owe nothing to the solver.

use std::fmt;

use rand::RngExt;
use rand::rngs::StdRng;
use rand::seq::{IndexedRandom, SliceRandom};

use crate::support::word;

pub(crate) const VARS: [char; 3] = ['X', 'Y', 'Z'];
pub(crate) type Values = [String; 3];

pub(crate) enum Formula {
    Equal(String, String),
    /// The lengths times these factors, compared with a number.
    Lengths([i64; 3], &'static str, i64),
    Not(Box<Formula>),
    Connective(&'static str, Box<[Formula; 2]>),
    /// `ite` between the first two words equals the third.
    Choice(Box<Formula>, [String; 3]),
}

pub(crate) fn substitute(word: &str, values: &Values) -> String {
    let value = |token| match VARS.iter().position(|&var| var == token) {
        Some(index) => values[index].clone(),
        None => String::from(token),
    };
    word.chars().map(value).collect()
}

pub(crate) fn lengths_times(factors: [i64; 3], values: &Values) -> i64 {
    let product = |(k, value): (&i64, &String)| k * i64::try_from(value.len()).unwrap();
    factors.iter().zip(values).map(product).sum()
}

pub(crate) fn random_word(rng: &mut StdRng, tokens: &str, longest: usize) -> String {
    let size = rng.random_range(0..=longest);
    let token = |_| char::from(*tokens.as_bytes().choose(rng).unwrap());
    (0..size).map(token).collect()
}

impl Formula {
    /// Half of them have the same variables on both sides, which counting rarely refutes.
    pub(crate) fn equation(rng: &mut StdRng) -> Self {
        let tokens = *["XYZab", "XXYab", "XYa", "XXaab", "XYZabc"]
            .choose(rng)
            .unwrap();
        let left = random_word(rng, tokens, 7);
        if rng.random() {
            return Self::Equal(left, random_word(rng, tokens, 6));
        }
        let mut right: Vec<_> = left.chars().collect();
        right.shuffle(rng);
        Self::Equal(left, right.into_iter().collect())
    }

    pub(crate) fn literal(rng: &mut StdRng) -> Self {
        match rng.random_range(0..10) {
            0..5 => Self::equation(rng),
            5..7 => Self::Not(Self::equation(rng).into()),
            _ => Self::Lengths(
                [(); 3].map(|()| *[0, 0, 1, 1, 2, -1].choose(rng).unwrap()),
                ["=", "<=", ">", ">"].choose(rng).unwrap(),
                rng.random_range(0..5),
            ),
        }
    }

    pub(crate) fn nested(rng: &mut StdRng, depth: u32) -> Self {
        if depth == 0 {
            return Self::literal(rng);
        }
        let first = Self::nested(rng, depth - 1);
        match rng.random_range(0..8) {
            0 => first,
            1 => Self::Not(first.into()),
            2 => Self::Choice(first.into(), [(); 3].map(|()| random_word(rng, "XYZab", 3))),
            _ => Self::Connective(
                ["and", "and", "or", "=>", "xor", "="].choose(rng).unwrap(),
                [first, Self::nested(rng, depth - 1)].into(),
            ),
        }
    }

    pub(crate) fn holds(&self, values: &Values) -> bool {
        let same = |a: &str, b: &str| substitute(a, values) == substitute(b, values);
        match self {
            Self::Equal(left, right) => same(left, right),
            Self::Lengths(factors, relation, bound) => {
                match (*relation, lengths_times(*factors, values)) {
                    ("=", sum) => sum == *bound,
                    ("<=", sum) => sum <= *bound,
                    (_, sum) => sum > *bound,
                }
            }
            Self::Not(inner) => !inner.holds(values),
            Self::Connective(name, both) => {
                match (*name, both[0].holds(values), both[1].holds(values)) {
                    ("and", a, b) => a && b,
                    ("or", a, b) => a || b,
                    ("=>", a, b) => !a || b,
                    ("xor", a, b) => a != b,
                    (_, a, b) => a == b,
                }
            }
            Self::Choice(condition, [a, b, c]) => {
                same(if condition.holds(values) { a } else { b }, c)
            }
        }
    }
}

impl fmt::Display for Formula {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let number = |k: i64| {
            if k < 0 {
                format!("(- {})", -k)
            } else {
                k.to_string()
            }
        };
        match self {
            Self::Equal(left, right) => write!(out, "(= {} {})", word(left), word(right)),
            Self::Lengths(factors, relation, bound) => {
                write!(out, "({relation} (+")?;
                for (&factor, var) in factors.iter().zip(VARS) {
                    write!(out, " (* {} (str.len {var}))", number(factor))?;
                }
                write!(out, ") {})", number(*bound))
            }
            Self::Not(inner) => write!(out, "(not {inner})"),
            Self::Connective(name, both) => write!(out, "({name} {} {})", both[0], both[1]),
            Self::Choice(condition, [a, b, c]) => {
                write!(
                    out,
                    "(= (ite {condition} {} {}) {})",
                    word(a),
                    word(b),
                    word(c)
                )
            }
        }
    }
}

/// Tries the short words over `a` and `b`, and a few with other letters.
pub(crate) fn brute_force(formulas: &[&Formula]) -> Option<Values> {
    const WORDS: [&str; 20] = [
        "", "a", "b", "c", "d", "aa", "ab", "ba", "bb", "aaa", "aab", "aba", "abb", "baa", "bab",
        "bba", "bbb", "aaaa", "abab", "aaaaa",
    ];
    let triples = WORDS
        .iter()
        .flat_map(|&x| WORDS.iter().flat_map(move |&y| WORDS.map(|z| [x, y, z])));
    let mut candidates = triples.map(|triple| triple.map(String::from));
    candidates.find(|values| formulas.iter().all(|formula| formula.holds(values)))
}
