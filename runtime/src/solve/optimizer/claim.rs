//! Asking Z3's optimizer about one objective.
//!
//! Each question gets a new optimizer: a used one answers differently under box and Pareto
//! priorities, and may have dropped assertions after an interrupt.

use std::rc::Rc;

use num_traits::{Signed, Zero};

use super::single::{Best, Task};
use crate::error::{Error, Result};
use crate::ffi::params::{RawParams, RawValue};
use crate::ffi::solver::RawOptimizer;
use crate::ffi::{Node, boolean};
use crate::interrupt::gate::Reach;
use crate::solve::params::Params;
use crate::status::Reason;
use crate::typed::model::Model;
use crate::untyped::workarounds::arrays::encode_once;
use crate::z3_faults;

pub(super) fn start(params: &Params, budget: u32) -> Result<RawOptimizer> {
    let mut all = RawParams::new()?;
    // Otherwise Z3 replaces the process's handler for Ctrl-C during each check.
    all.set("ctrl_c", RawValue::Bool(false))?;
    all.set("rlimit", RawValue::Unsigned(budget))?;
    params.write(&mut all, |_| true)?;
    let raw = RawOptimizer::new()?;
    raw.set_params(&all)?;
    Ok(raw)
}

impl Task<'_, '_> {
    /// Z3 4.8.12 follows a null pointer if it is stopped just as it has improved a number.
    pub(super) fn is_unsafe_to_stop(&self) -> Result<bool> {
        Ok(z3_faults::OPTIMIZER_CRASHES_WHEN_STOPPED.is_present() && !self.target.is_finite()?)
    }

    /// Where it is unsafe to stop, Z3's optimizer gets only searches without limits, and only reals:
    /// the solver alone does well on integers.
    pub(super) fn may_claim(&self) -> Result<bool> {
        let is_unlimited = self.search.budget(None)? == 0 && !self.search.gate().has_deadline();
        Ok(!self.is_unsafe_to_stop()? || self.target.is_real()? && is_unlimited)
    }

    /// What Z3 takes for the optimum, which need not be right, and the model that it ends with.
    pub(super) fn claim(&mut self, work: Option<u64>) -> Result<(Best, Model)> {
        let raw = Rc::new(start(self.params, self.search.budget(work)?)?);
        self.hand_over(&raw)?;
        self.progress.optimizer = Some(Rc::clone(&raw));
        let reach = if self.is_unsafe_to_stop()? {
            Reach::Nothing
        } else {
            Reach::Context
        };
        let answer = self.search.gate().calling(reach, || raw.check());
        self.search.proceed()?;
        let reason = match answer {
            Ok(Some(true)) => return self.read_claim(&raw),
            Ok(Some(false)) => "Z3's optimizer misses a model that its solver finds".to_owned(),
            Ok(None) => raw.reason_unknown()?,
            Err(error) => error.to_string(),
        };
        Err(Error::Unknown(Reason::Incomplete(reason)))
    }

    fn hand_over(&self, raw: &RawOptimizer) -> Result<()> {
        let mut terms: Vec<_> = self.search.formulas().chain(self.given).collect();
        let hard = terms.len();
        match &self.target.soft[..] {
            [] => terms.push(&self.target.term),
            soft => terms.extend(soft.iter().map(|(formula, _)| formula)),
        }
        let (terms, conditions) = encode_once(&terms)?;
        for formula in terms[..hard].iter().chain(&conditions) {
            raw.assert(formula)?;
        }
        if self.target.soft.is_empty() {
            raw.add_objective(&terms[hard], self.target.maximize)?;
        }
        for (formula, (_, weight)) in terms[hard..].iter().zip(&self.target.soft) {
            if weight.is_positive() {
                raw.assert_soft(formula, weight)?;
            } else if weight.is_negative() {
                raw.assert_soft(&boolean::not(formula)?, &-weight)?;
            }
        }
        Ok(())
    }

    fn read_claim(&self, raw: &RawOptimizer) -> Result<(Best, Model)> {
        let model = Model::new(raw.model()?);
        if self.target.is_finite()? {
            let value = model.value_of(&self.target.term)?;
            return Ok((Best::Attained(value), model));
        }
        let bound = raw.bound(self.target.maximize)?;
        let parts: Option<Vec<_>> = bound.iter().map(Node::as_rational).collect();
        let best = match parts.as_deref() {
            Some([infinity, ..]) if !infinity.is_zero() => Best::Unbounded,
            Some([_, value, epsilon]) if !epsilon.is_zero() => {
                Best::NotAttained(self.target.numeral(value)?)
            }
            Some([_, value, _]) if value.is_integer() || self.target.is_real()? => {
                Best::Attained(self.target.numeral(value)?)
            }
            _ => Best::Attained(model.value_of(&self.target.term)?),
        };
        Ok((best, model))
    }
}
