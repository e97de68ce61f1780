//! Proving a claim by refuting its negation.

use super::Solver;
use crate::error::Result;
use crate::ffi::boolean;
use crate::typed::model::Model;
use crate::typed::term::Assertion;

/// The outcome of [`prove`].
#[derive(Debug)]
#[must_use]
pub enum Verdict {
    /// The claim holds for all values of its variables.
    Proved,
    /// The claim is false in this model.
    Refuted(Model),
}

impl Verdict {
    /// Whether the claim holds.
    #[must_use]
    pub fn is_proved(&self) -> bool {
        matches!(self, Self::Proved)
    }
}

/// Proves that a claim holds for all values of its variables, or finds a counterexample.
///
/// ```
/// use z3_dsl::prelude::*;
///
/// assert!(prove(smt!(<x: Int> x * x >= x))?.is_proved());
/// assert!(!prove(smt!(<x: Real> x * x >= x))?.is_proved());
/// # Ok::<(), z3_dsl::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::Unknown`](crate::Error::Unknown) if Z3 cannot tell, or as for [`Solver::assert`].
pub fn prove(claim: impl Assertion) -> Result<Verdict> {
    let mut solver = Solver::new();
    solver.assert_node(&boolean::not(claim.formula())?)?;
    Ok(solver.solve()?.map_or(Verdict::Proved, Verdict::Refuted))
}
