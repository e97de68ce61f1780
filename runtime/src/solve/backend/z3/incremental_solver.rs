//! A Z3 solver that follows the assertions, and catches up with them only when it is asked.

use std::rc::Rc;

use crate::error::Result;
use crate::ffi::params::{RawParams, RawValue};
use crate::ffi::solver::RawSolver;
use crate::interrupt::gate::Gate;
use crate::solve::solver::Assertions;

/// After a failure it may hold half of a change, so its methods take it and give it back only on
/// success.
pub(super) struct IncrementalSolver {
    pub(super) raw: Rc<RawSolver>,
    asserted: usize,
    depth: usize,
    /// Z3's `rlimit` as last set. Setting it takes longer than a small check.
    budget: u32,
}

impl IncrementalSolver {
    pub(super) fn new(raw: RawSolver, budget: u32) -> Self {
        Self {
            raw: Rc::new(raw),
            asserted: 0,
            depth: 0,
            budget,
        }
    }

    pub(super) fn catch_up(
        mut self,
        assertions: &Assertions,
        budget: u32,
        gate: &Gate,
    ) -> Result<Self> {
        if budget != self.budget {
            let mut params = RawParams::new()?;
            params.set("rlimit", RawValue::Unsigned(budget))?;
            self.raw.set_params(&params)?;
            self.budget = budget;
        }
        for &start in &assertions.scope_starts()[self.depth..] {
            self.assert_up_to(start, assertions)?;
            gate.proceed()?;
            self.raw.push()?;
            self.depth += 1;
        }
        self.assert_up_to(assertions.formulas().len(), assertions)?;
        Ok(self)
    }

    fn assert_up_to(&mut self, end: usize, assertions: &Assertions) -> Result<()> {
        for formula in assertions.unnamed(self.asserted..end) {
            self.raw.assert(formula)?;
        }
        self.asserted = end;
        Ok(())
    }

    /// Follows `assertions`, which have just been popped.
    pub(super) fn pop(mut self, assertions: &Assertions) -> Option<Self> {
        if self.depth > assertions.depth() {
            let count = u32::try_from(self.depth - assertions.depth()).ok()?;
            self.raw.pop(count).ok()?;
            self.depth = assertions.depth();
            self.asserted = assertions.formulas().len();
        }
        Some(self)
    }
}
