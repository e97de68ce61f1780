//! The answers of a check.

use std::fmt;

/// Whether assertions can all hold.
///
/// ```
/// use z3_dsl::prelude::*;
///
/// declare!(x: Int);
/// let mut solver = Solver::new();
/// solver.assert(smt!(x > 0))?;
/// assert_eq!(solver.check()?, Status::Sat);
/// solver.assert(smt!(x < 1))?;
/// assert_eq!(solver.check()?, Status::Unsat);
/// # Ok::<(), z3_dsl::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Status {
    /// They can, and there is a model.
    Sat,
    /// They cannot.
    Unsat,
    /// Z3 stopped without an answer.
    Unknown(Reason),
}

/// Why Z3 stopped without an answer.
///
/// ```
/// use z3_dsl::prelude::*;
///
/// declare!(p: u32, q: u32);
/// let mut solver = Solver::new();
/// solver.assert(smt!(p > 1 && q > 1 && p as u64 * q as u64 == 4_292_870_399))?;
/// solver.set_resource_limit(100)?;
/// assert_eq!(solver.check()?, Status::Unknown(Reason::ResourceLimit));
/// # Ok::<(), z3_dsl::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reason {
    /// The time ran out.
    Timeout,
    /// The resource limit, or Z3's limit on memory, was reached.
    ResourceLimit,
    /// An [`InterruptHandle`](crate::InterruptHandle) stopped the check.
    Interrupted,
    /// Z3 has no complete method for the problem. This is its explanation.
    Incomplete(String),
}

impl Reason {
    pub(crate) fn from_z3(text: String) -> Self {
        // Z3 says "canceled" when a timer of its own strikes, such as that of `try_for`.
        if text.contains("timeout") || text.contains("canceled") {
            Self::Timeout
        } else if text.contains("resource limit") || text.contains("memory") || text == "memout" {
            Self::ResourceLimit
        } else if text.contains("interrupted") {
            Self::Interrupted
        } else {
            Self::Incomplete(text)
        }
    }
}

impl fmt::Display for Status {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::Sat => "sat",
            Self::Unsat => "unsat",
            Self::Unknown(_) => "unknown",
        })
    }
}

impl fmt::Display for Reason {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::Timeout => "timeout",
            Self::ResourceLimit => "resource limit reached",
            Self::Interrupted => "interrupted",
            Self::Incomplete(explanation) => explanation,
        })
    }
}
