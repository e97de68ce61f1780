//! Counting arguments, such as that five nurses with four shifts each cannot cover 21 shifts.
//!
//! Z3's solvers turn counts into clauses, on which such a proof takes exponential time. Its
//! optimizer keeps them for the SAT solver, which adds them up by cutting planes. This does the same.

use super::route::is_final;
use super::verify::has_proved_model;
use super::{Engine, Outcome, Query, configure};
use crate::error::Result;
use crate::ffi::solver::RawSolver;
use crate::solve::params::Params;
use crate::solve::tactic::Tactic;
use crate::status::Status;

/// The work that the cutting planes get. They are quick if they help at all.
const TURN: u64 = 1_000_000;

impl Engine {
    /// Gives the core `first_try`, and then the cutting planes their turn. If neither can tell,
    /// this solver's later checks go without them.
    pub(super) fn try_cutting_planes(
        &mut self,
        query: Query<'_>,
        first_try: u64,
    ) -> Result<Option<Outcome>> {
        let outcome = self.check_incrementally(query, Some(first_try))?;
        if is_final(&outcome, query)? {
            return Ok(Some(outcome));
        }
        // The SAT solver takes any other atom for a free Boolean, so only its unsat can be trusted.
        let [simplify, to_counts, sat] = ["simplify", "lia2card", "sat"].map(Tactic::new);
        let raw = RawSolver::from_tactic(&simplify?.then(to_counts?).then(sat?).make()?)?;
        let raw = configure(raw, &Params::default(), None, query.budget(Some(TURN))?)?;
        let mut outcome = Self::check_once(raw, query)?;
        let stands = match outcome.status {
            Status::Sat => has_proved_model(&mut outcome, query)?,
            _ => is_final(&outcome, query)?,
        };
        self.router.cutting_planes_failed = !stands;
        Ok(stands.then_some(outcome))
    }
}
