//! A solver's limits, parameters and statistics.

use std::borrow::Cow;
use std::time::Duration;

use super::Solver;
use crate::error::Result;
use crate::ffi::params::ParamKinds;
use crate::interrupt::gate::InterruptHandle;
use crate::solve::backend::process::Provers;
use crate::solve::backend::z3::Outcome;
use crate::solve::params::{Param, ParamValue, problem};
use crate::solve::statistics::Statistics;

impl Solver {
    /// Limits the time of each later check, which then says [`Reason::Timeout`](crate::Reason).
    /// `None` lifts the limit.
    ///
    /// # Errors
    ///
    /// If the thread that keeps the time for all solvers cannot be started.
    pub fn set_timeout(&mut self, timeout: impl Into<Option<Duration>>) -> Result<()> {
        self.limits.set_timeout(timeout.into())
    }

    /// Limits the work of each later check, which then says
    /// [`Reason::ResourceLimit`](crate::Reason). `None` lifts the limit.
    ///
    /// Unlike a timeout, it strikes at the same point in every run. The unit is that of Z3's
    /// `rlimit`: a second is some millions.
    ///
    /// # Errors
    ///
    /// If the limit is zero.
    pub fn set_resource_limit(&mut self, limit: impl Into<Option<u32>>) -> Result<()> {
        self.limits.set_resources(limit.into())
    }

    /// A handle with which other threads can stop this solver's checks.
    #[must_use]
    pub fn interrupt_handle(&self) -> InterruptHandle {
        self.limits.interrupt_handle()
    }

    /// Sets one of Z3's parameters for this solver, such as `random_seed` or `smt.arith.solver`.
    ///
    /// `z3 -p` lists them. The next check starts afresh, without what Z3 has learnt so far.
    ///
    /// ```
    /// use z3_dsl::prelude::*;
    ///
    /// let mut solver = Solver::new();
    /// solver.set_param("random_seed", 7)?;
    /// assert_eq!(
    ///     solver.set_param("timeuot", 100).unwrap_err().to_string(),
    ///     "parameter `timeuot`: there is no such parameter; did you mean `timeout`?"
    /// );
    /// # Ok::<(), z3_dsl::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If there is no such parameter, or it does not take the value. Nothing changes then.
    pub fn set_param(&mut self, name: &str, value: impl Into<ParamValue>) -> Result<()> {
        let param = Param::new(name, &value.into(), &*self.param_kinds()?)?;
        if self.limits.absorb(&param.name, param.value) {
            return Ok(());
        }
        if let Some(program) = self.provers.as_ref().and_then(Provers::replacement_for_z3) {
            let remedy = format!("it is Z3's; give `{program}` its options in `Backend::command`");
            return Err(problem(name, remedy));
        }
        let outcome = self.engine.set_param(param);
        outcome.map_err(|error| problem(name, error.to_string()))
    }

    pub(crate) fn param_kinds(&self) -> Result<Cow<'static, ParamKinds>> {
        self.engine.param_kinds()
    }

    /// Z3's counters after the last check that ran to its end. Before any, there are none.
    ///
    /// Counts add up over checks for as long as Z3 works incrementally.
    #[must_use]
    pub fn statistics(&self) -> Statistics {
        let entries = self.outcome.as_ref().map(Outcome::statistics);
        Statistics::new(entries.and_then(Result::ok).unwrap_or_default())
    }
}
