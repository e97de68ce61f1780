//! What one check may spend, and what it has spent.

use std::fmt;
use std::time::{Duration, Instant};

use z3_dsl::{Bool, Status, Term};

/// Counts of the work that checks have done.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Statistics {
    /// Truth assignments of the Boolean structure that were tried.
    pub assignments: u64,
    /// States that the case splits visited.
    pub states: u64,
    /// States that were skipped as repeats.
    pub repeats: u64,
    /// Sets of lengths that were tried letter by letter.
    pub fills: u64,
    /// Clauses learnt from lengths or letters that did not fit.
    pub lemmas: u64,
    /// Questions put to Z3.
    pub z3_checks: u64,
}

/// As an SMT-LIB attribute list.
impl fmt::Display for Statistics {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            formatter,
            "(:assignments {} :states {} :repeats {} :fills {} :lemmas {} :z3-checks {})",
            self.assignments, self.states, self.repeats, self.fills, self.lemmas, self.z3_checks
        )
    }
}

/// Why work ended before it had an answer.
#[derive(Debug)]
pub(crate) enum Stop {
    Timeout,
    TooLarge,
    Z3(z3_dsl::Error),
}

impl From<z3_dsl::Error> for Stop {
    fn from(error: z3_dsl::Error) -> Self {
        Self::Z3(error)
    }
}

/// Z3's answer about integers and Booleans.
pub(crate) enum Feasibility {
    Feasible(z3_dsl::Model),
    Infeasible,
    Undecided,
}

/// The result of a check, with a solution in some form.
pub(crate) enum Decision<Solution> {
    Sat(Solution),
    Unsat,
    Open,
}

/// When a check must end, if ever.
#[derive(Clone, Copy, Default)]
pub(crate) struct Deadline(Option<Instant>);

impl Deadline {
    pub(crate) fn time_left(self) -> Result<Option<Duration>, Stop> {
        let left = |deadline: Instant| deadline.checked_duration_since(Instant::now());
        self.0
            .map(|deadline| left(deadline).ok_or(Stop::Timeout))
            .transpose()
    }
}

/// Runs one level of a recursion over a term, on a new piece of stack if little is left.
pub(crate) fn deeper<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(256 << 10, 4 << 20, work)
}

pub(crate) struct Run {
    pub(crate) deadline: Deadline,
    pub(crate) statistics: Statistics,
}

impl Run {
    pub(crate) fn new(timeout: Option<Duration>, statistics: Statistics) -> Self {
        Self {
            deadline: Deadline(timeout.and_then(|timeout| Instant::now().checked_add(timeout))),
            statistics,
        }
    }

    /// The time until the deadline, if there is one.
    pub(crate) fn time_left(&self) -> Result<Option<Duration>, Stop> {
        self.deadline.time_left()
    }

    pub(crate) fn ask(
        &mut self,
        solver: &mut z3_dsl::Solver,
        assumptions: &[Term<Bool>],
    ) -> Result<Feasibility, Stop> {
        solver.set_timeout(self.time_left()?)?;
        self.statistics.z3_checks += 1;
        Ok(match solver.check_assuming(assumptions)? {
            Status::Sat => Feasibility::Feasible(solver.model()?),
            Status::Unsat => Feasibility::Infeasible,
            Status::Unknown(_) => {
                self.time_left()?;
                Feasibility::Undecided
            }
        })
    }
}
