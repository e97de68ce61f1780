//! A Z3 solver that follows the assertions, and catches up with them only when it is asked.
//!
//! After any failure it is thrown away and made again, so it never holds half of a change.

use std::time::Duration;

use super::assertions::Assertions;
use super::status::{Reason, Status};
use crate::ffi::params::RawParams;
use crate::ffi::solver::RawSolver;
use crate::ffi::{Node, RawModel, Symbol};
use crate::{Error, Result};

pub(super) struct Engine {
    logic: Option<Symbol>,
    timeout_ms: Option<u32>,
    running: Option<Running>,
}

struct Running {
    raw: RawSolver,
    asserted: usize,
    depth: usize,
}

impl Engine {
    pub(super) fn general() -> Self {
        Self {
            logic: None,
            timeout_ms: None,
            running: None,
        }
    }

    pub(super) fn for_logic(logic: &str) -> Result<Self> {
        let mut engine = Self::general();
        engine.logic = Some(Symbol::new(logic)?);
        engine.running = Some(engine.start()?);
        Ok(engine)
    }

    fn start(&self) -> Result<Running> {
        let mut raw = self
            .logic
            .map_or_else(RawSolver::general, RawSolver::for_logic)?;
        raw.set_params(&self.params()?)?;
        Ok(Running {
            raw,
            asserted: 0,
            depth: 0,
        })
    }

    fn params(&self) -> Result<RawParams> {
        let mut params = RawParams::new()?;
        if let Some(timeout) = self.timeout_ms {
            params.set_u32(Symbol::new("timeout")?, timeout)?;
        }
        Ok(params)
    }

    pub(super) fn set_timeout(&mut self, timeout: Duration) -> Result<()> {
        // Z3 reads zero as no limit.
        self.timeout_ms = Some(
            u32::try_from(timeout.as_millis())
                .unwrap_or(u32::MAX)
                .max(1),
        );
        let params = self.params()?;
        self.running
            .as_mut()
            .map_or(Ok(()), |running| running.raw.set_params(&params))
    }

    pub(super) fn check(
        &mut self,
        assertions: &Assertions,
        assumptions: &[&Node],
    ) -> Result<Status> {
        let mut running = self.running.take().map_or_else(|| self.start(), Ok)?;
        running.catch_up(assertions)?;
        let status = match running.raw.check(assumptions)? {
            Some(true) => Status::Sat,
            Some(false) => Status::Unsat,
            None => Status::Unknown(Reason::from_z3(running.raw.reason_unknown()?)),
        };
        self.running = Some(running);
        Ok(status)
    }

    pub(super) fn model(&self) -> Result<RawModel> {
        match &self.running {
            Some(running) => running.raw.model(),
            None => Err(Error::NoModel(
                "the current assertions have not been checked",
            )),
        }
    }

    /// Follows `assertions`, which have just been popped to `depth`.
    pub(super) fn pop_to(&mut self, depth: usize, assertions: &Assertions) {
        let Some(running) = self
            .running
            .as_mut()
            .filter(|running| running.depth > depth)
        else {
            return;
        };
        if u32::try_from(running.depth - depth).is_ok_and(|count| running.raw.pop(count).is_ok()) {
            running.depth = depth;
            running.asserted = assertions.formulas().len();
        } else {
            self.reset();
        }
    }

    pub(super) fn reset(&mut self) {
        self.running = None;
    }
}

impl Running {
    fn catch_up(&mut self, assertions: &Assertions) -> Result<()> {
        let formulas = assertions.formulas();
        for &start in &assertions.scope_starts()[self.depth..] {
            self.assert_all(&formulas[..start])?;
            self.raw.push()?;
            self.depth += 1;
        }
        self.assert_all(formulas)
    }

    fn assert_all(&mut self, formulas: &[Node]) -> Result<()> {
        for formula in &formulas[self.asserted..] {
            self.raw.assert(formula)?;
        }
        self.asserted = formulas.len();
        Ok(())
    }
}
