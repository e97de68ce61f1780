//! Probes: measures of formulas, on which tactics branch.

use std::ops::{BitAnd, BitOr, Not};

use super::recipe::{Recipe, Step};
use crate::error::{Error, Result};
use crate::ffi::solver::RawProbe;

/// A measure or a property of the formulas, for [`Tactic::cond`](crate::Tactic::cond).
///
/// As a condition it holds unless it is zero. Conditions combine with `&`, `|` and `!`.
///
/// ```
/// use z3_dsl::prelude::*;
/// use z3_dsl::{Probe, Tactic};
///
/// let is_small_bit_vector_goal = Probe::new("is-qfbv")? & Probe::new("num-consts")?.at_most(100);
/// let tactic = Tactic::cond(is_small_bit_vector_goal, Tactic::new("qfbv")?, Tactic::new("smt")?);
///
/// declare!(v: u8);
/// let mut solver = Solver::from_tactic(&tactic)?;
/// solver.assert(smt!(v * 3 == 1))?;
/// assert_eq!(solver.solve()?.expect("3 is odd").get::<u8>(&v)?, 171);
/// # Ok::<(), z3_dsl::Error>(())
/// ```
#[derive(Debug, Clone)]
#[must_use]
pub struct Probe(pub(super) Recipe);

impl Probe {
    /// One of Z3's probes, such as `is-qfbv` or `num-consts`.
    ///
    /// # Errors
    ///
    /// If there is none of that name.
    pub fn new(name: &str) -> Result<Self> {
        RawProbe::named(name).map_err(|_| Error::NotFound {
            kind: "probe",
            name: name.to_owned(),
        })?;
        Ok(Self(Recipe::leaf(Step::Probe(name.to_owned()))))
    }

    /// The names of the linked Z3's probes.
    #[must_use]
    pub fn names() -> Vec<String> {
        RawProbe::names().unwrap_or_default()
    }

    /// Whether the measure is at most `bound`.
    pub fn at_most(self, bound: impl Into<f64>) -> Self {
        Self(self.0.combine([constant(bound)], Step::AtMost))
    }

    /// Whether the measure is at least `bound`.
    pub fn at_least(self, bound: impl Into<f64>) -> Self {
        Self(constant(bound).combine([self.0], Step::AtMost))
    }
}

fn constant(value: impl Into<f64>) -> Recipe {
    Recipe::leaf(Step::Constant(value.into()))
}

impl BitAnd for Probe {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0.combine([other.0], Step::And))
    }
}

impl BitOr for Probe {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0.combine([other.0], Step::Or))
    }
}

impl Not for Probe {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0.combine([], Step::Not))
    }
}
