//! Linear combinations of integer nodes.

use std::ops::{Add, Mul, Sub};

use z3_dsl::BigInt;

use super::Id;

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(crate) struct Linear {
    /// Sorted by node, with no zero factor.
    pub(crate) terms: Vec<(Id, BigInt)>,
    pub(crate) constant: BigInt,
}

impl Linear {
    pub(crate) fn as_number(&self) -> Option<&BigInt> {
        self.terms.is_empty().then_some(&self.constant)
    }

    /// Gives `(factor, part)` with `self = factor * part + self.constant`. The factors of `part`
    /// have no common divisor and the first is positive, so comparable sums have the same part.
    pub(super) fn factorized(&self) -> (BigInt, Self) {
        let gcd = |mut a: BigInt, b: &BigInt| {
            let mut b = BigInt::from(b.magnitude().clone());
            while b != BigInt::ZERO {
                (a, b) = (b.clone(), a % b);
            }
            a
        };
        let mut factor = self
            .terms
            .iter()
            .map(|term| &term.1)
            .fold(BigInt::ZERO, gcd);
        if self.terms.first().is_some_and(|term| term.1 < BigInt::ZERO) {
            factor = -factor;
        }
        let terms = self
            .terms
            .iter()
            .map(|(id, k)| (*id, k / &factor))
            .collect();
        (
            factor,
            Self {
                terms,
                constant: BigInt::ZERO,
            },
        )
    }
}

impl From<BigInt> for Linear {
    fn from(constant: BigInt) -> Self {
        Self {
            terms: Vec::new(),
            constant,
        }
    }
}

impl std::iter::Sum for Linear {
    fn sum<I: Iterator<Item = Self>>(summands: I) -> Self {
        let mut sum = Self::default();
        for summand in summands {
            sum.terms.extend(summand.terms);
            sum.constant += summand.constant;
        }
        sum.terms.sort_by_key(|term| term.0);
        sum.terms.dedup_by(|next, kept| {
            let is_same = next.0 == kept.0;
            if is_same {
                kept.1 += &next.1;
            }
            is_same
        });
        sum.terms.retain(|term| term.1 != BigInt::ZERO);
        sum
    }
}

impl Add for Linear {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        [self, other].into_iter().sum()
    }
}

impl Sub for Linear {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        let terms = other
            .terms
            .into_iter()
            .map(|(id, factor)| (id, -factor))
            .collect();
        [
            self,
            Self {
                terms,
                constant: -other.constant,
            },
        ]
        .into_iter()
        .sum()
    }
}

impl Add<i32> for Linear {
    type Output = Self;

    fn add(mut self, number: i32) -> Self {
        self.constant += number;
        self
    }
}

impl Mul<&BigInt> for Linear {
    type Output = Self;

    fn mul(mut self, factor: &BigInt) -> Self {
        if *factor == BigInt::ZERO {
            return Self::default();
        }
        for term in &mut self.terms {
            term.1 *= factor;
        }
        self.constant *= factor;
        self
    }
}

/// The quotient rounded down. The divisor is positive.
pub(crate) fn floor_div(dividend: &BigInt, divisor: &BigInt) -> BigInt {
    let remainder = (dividend % divisor + divisor) % divisor;
    (dividend - remainder) / divisor
}
