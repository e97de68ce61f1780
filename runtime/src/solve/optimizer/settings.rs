//! An optimizer's priority, limits, parameters and statistics.

use std::time::Duration;

use super::{Optimizer, Priority, claim};
use crate::error::Result;
use crate::ffi::solver::RawOptimizer;
use crate::interrupt::gate::InterruptHandle;
use crate::solve::params::{Param, ParamValue, problem};
use crate::solve::statistics::Statistics;

impl Optimizer {
    /// Chooses how later checks weigh several objectives.
    pub fn set_priority(&mut self, priority: Priority) {
        self.priority = priority;
        self.solver.forget_answer();
    }

    /// How checks weigh several objectives.
    #[must_use]
    pub fn priority(&self) -> Priority {
        self.priority
    }

    /// Limits the time of each later check, for all objectives together. `None` lifts the limit.
    ///
    /// # Errors
    ///
    /// As for [`Solver::set_timeout`](crate::Solver::set_timeout).
    pub fn set_timeout(&mut self, timeout: impl Into<Option<Duration>>) -> Result<()> {
        self.solver.set_timeout(timeout)
    }

    /// As [`Solver::set_resource_limit`](crate::Solver::set_resource_limit).
    ///
    /// # Errors
    ///
    /// If the limit is zero.
    pub fn set_resource_limit(&mut self, limit: impl Into<Option<u32>>) -> Result<()> {
        self.solver.set_resource_limit(limit)
    }

    /// A handle with which other threads can stop this optimizer's checks.
    #[must_use]
    pub fn interrupt_handle(&self) -> InterruptHandle {
        self.solver.interrupt_handle()
    }

    /// Sets a parameter of Z3's optimizer, such as `maxsat_engine`, or of the solver that finds the
    /// first model and checks the optima.
    ///
    /// # Errors
    ///
    /// If there is no such parameter, or it does not take the value. Nothing changes then.
    pub fn set_param(&mut self, name: &str, value: impl Into<ParamValue>) -> Result<()> {
        let (value, own) = (value.into(), RawOptimizer::new()?.param_kinds()?);
        let for_solver = self.solver.param_kinds()?;
        let all = for_solver.iter().chain(&own);
        let all = all.map(|(name, kind)| (name.clone(), *kind)).collect();
        let param = Param::new(name, &value, &all)?;
        let is_for_solver = for_solver.contains_key(&param.name);
        let mut params = self.params.clone();
        match param.name.as_str() {
            "priority" => return self.set_priority_by_keyword(name, &value.to_string()),
            "timeout" | "rlimit" => {}
            known if own.contains_key(known) => params = params.with(param),
            _ => {}
        }
        claim::start(&params, 0).map_err(|error| problem(name, error.to_string()))?;
        if is_for_solver {
            self.solver.set_param(name, value)?;
        }
        self.params = params;
        Ok(())
    }

    fn set_priority_by_keyword(&mut self, name: &str, keyword: &str) -> Result<()> {
        let mut all = [Priority::Lexicographic, Priority::Box].into_iter();
        let priority = all.find(|priority| priority.keyword() == keyword);
        self.set_priority(priority.ok_or_else(|| {
            problem(
                name,
                "expected `lex` or `box`; for `pareto`, call `pareto_front`",
            )
        })?);
        Ok(())
    }

    /// Z3's counters for the last objective of the last check. Before any, there are none.
    #[must_use]
    pub fn statistics(&self) -> Statistics {
        match &self.progress.optimizer {
            Some(raw) => Statistics::new(raw.statistics().unwrap_or_default()),
            None => self.solver.statistics(),
        }
    }
}
