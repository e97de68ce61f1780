//! Linear expressions over natural numbers.

use std::ops::{Add, Neg, Sub};

use super::word::{Letter, Var};

/// States with a larger number are given up. A product of two such numbers and a word's length
/// stays far inside `i128`, so no single step can overflow.
const MAX_MAGNITUDE: i128 = 1 << 32;

/// A natural number that the search reasons about.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Unknown {
    Length(Var),
    /// How often a letter occurs in a variable.
    Count(Var, Letter),
    Exponent(u32),
}

#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct Linear {
    /// Sorted by unknown, with no zero coefficient.
    terms: Vec<(Unknown, i128)>,
    pub(super) constant: i128,
}

impl Linear {
    pub(super) fn new(mut terms: Vec<(Unknown, i128)>, constant: i128) -> Self {
        terms.sort_unstable_by_key(|term| term.0);
        terms.dedup_by(|next, kept| {
            let same = next.0 == kept.0;
            if same {
                kept.1 += next.1;
            }
            same
        });
        terms.retain(|term| term.1 != 0);
        Self { terms, constant }
    }

    pub(super) fn number(constant: i128) -> Self {
        Self::new(Vec::new(), constant)
    }

    pub(super) fn length(var: Var) -> Self {
        Unknown::Length(var).into()
    }

    pub(super) fn terms(&self) -> &[(Unknown, i128)] {
        &self.terms
    }

    pub(super) fn unknowns(&self) -> impl Iterator<Item = Unknown> {
        self.terms.iter().map(|term| term.0)
    }

    pub(super) fn as_number(&self) -> Option<i128> {
        self.terms.is_empty().then_some(self.constant)
    }

    pub(super) fn coefficient(&self, unknown: Unknown) -> i128 {
        let index = self.terms.binary_search_by_key(&unknown, |term| term.0);
        index.map_or(0, |index| self.terms[index].1)
    }

    pub(super) fn plus(&self, number: i128) -> Self {
        Self {
            terms: self.terms.clone(),
            constant: self.constant + number,
        }
    }

    fn plus_times(&self, other: &Self, factor: i128) -> Self {
        let scaled = other
            .terms
            .iter()
            .map(|&(unknown, k)| (unknown, k * factor));
        Self::new(
            self.terms.iter().copied().chain(scaled).collect(),
            self.constant + other.constant * factor,
        )
    }

    /// Replaces `unknown` by `value`, and says whether it occurred.
    pub(super) fn substitute(&mut self, unknown: Unknown, value: &Self) -> bool {
        let factor = self.coefficient(unknown);
        if factor != 0 {
            self.terms.retain(|term| term.0 != unknown);
            *self = self.plus_times(value, factor);
        }
        factor != 0
    }

    /// The value of `unknown` that makes this zero, if its coefficient is 1 or -1.
    pub(super) fn solve_for(&self, unknown: Unknown) -> Option<Self> {
        let factor = self.coefficient(unknown);
        (factor.abs() == 1).then(|| Self::from(unknown).plus_times(self, -factor))
    }

    pub(super) fn evaluate(&self, value: impl Fn(Unknown) -> i128) -> i128 {
        let products = self.terms.iter().map(|&(unknown, k)| k * value(unknown));
        self.constant + products.sum::<i128>()
    }

    pub(super) fn is_never_negative(&self) -> bool {
        self.constant >= 0 && self.terms.iter().all(|term| term.1 > 0)
    }

    pub(super) fn is_always_negative(&self) -> bool {
        self.constant < 0 && self.terms.iter().all(|term| term.1 < 0)
    }

    /// Whether signs or divisibility rule out the value zero.
    pub(super) fn is_never_zero(&self) -> bool {
        let always_positive = self.constant > 0 && self.is_never_negative();
        always_positive || self.is_always_negative() || self.constant % self.divisor() != 0
    }

    /// Whether this is zero only where all of its unknowns are.
    pub(super) fn has_one_sign(&self) -> bool {
        let positive = self.terms.iter().filter(|term| term.1 > 0).count();
        self.constant == 0 && (positive == 0 || positive == self.terms.len())
    }

    /// Divides by the coefficients' common factor. Where this was at least zero it still is.
    pub(super) fn reduced(mut self) -> Self {
        let divisor = self.divisor();
        for term in &mut self.terms {
            term.1 /= divisor;
        }
        self.constant = self.constant.div_euclid(divisor);
        self
    }

    fn divisor(&self) -> i128 {
        let gcd = |mut a: i128, mut b: i128| {
            while b != 0 && a != 1 {
                (a, b) = (b, a % b);
            }
            a
        };
        let coefficients = self.terms.iter().map(|term| term.1.abs());
        coefficients.fold(0, gcd).max(1)
    }

    pub(super) fn is_too_large(&self) -> bool {
        let numbers = self.terms.iter().map(|term| term.1).chain([self.constant]);
        numbers.map(i128::abs).any(|number| number > MAX_MAGNITUDE)
    }
}

impl From<Unknown> for Linear {
    fn from(unknown: Unknown) -> Self {
        Self::new(vec![(unknown, 1)], 0)
    }
}

impl Add for &Linear {
    type Output = Linear;

    fn add(self, other: Self) -> Linear {
        self.plus_times(other, 1)
    }
}

impl Sub for &Linear {
    type Output = Linear;

    fn sub(self, other: Self) -> Linear {
        self.plus_times(other, -1)
    }
}

impl Neg for &Linear {
    type Output = Linear;

    fn neg(self) -> Linear {
        Linear::default().plus_times(self, -1)
    }
}

/// A length or an index as a coefficient.
pub(super) fn wide(count: usize) -> i128 {
    count as i128
}
