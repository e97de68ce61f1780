//! The optimum of one objective.
//!
//! Z3's optimizer is quick, but outside linear arithmetic it reports any feasible point as the
//! optimum, and inside it has faults. So the solver checks its claim, and searches if that fails.

use std::rc::Rc;

use super::target::Target;
use crate::error::{Error, Result};
use crate::ffi::solver::RawOptimizer;
use crate::ffi::{Node, boolean};
use crate::solve::meter::Meter;
use crate::solve::params::Params;
use crate::solve::solver::{Content, Search};
use crate::status::Reason;
use crate::typed::model::Model;

/// The work, a fraction of a second's, for an attempt that may never end.
pub(super) const ATTEMPT: u64 = 1_000_000;

pub(super) fn cannot_tell() -> Error {
    let explanation = "the assertions can hold, but Z3 cannot find the optimum";
    Error::Unknown(Reason::Incomplete(explanation.to_owned()))
}

#[derive(Clone)]
pub(super) enum Best {
    Attained(Node),
    NotAttained(Node),
    Unbounded,
}

/// What outlives a check that is stopped.
#[derive(Default)]
pub(super) struct Progress {
    /// The last that was asked.
    pub(super) optimizer: Option<Rc<RawOptimizer>>,
    pub(super) model: Option<Model>,
}

pub(super) struct Task<'a, 'b> {
    pub(super) search: &'a mut Search<'b>,
    pub(super) params: &'a Params,
    pub(super) progress: &'a mut Progress,
    pub(super) target: &'a Target,
    /// What holds besides the assertions.
    pub(super) given: &'a [Node],
    /// A model of all that holds, and in the end one with the optimum if that is attained.
    pub(super) model: Model,
}

impl Task<'_, '_> {
    pub(super) fn optimize(&mut self) -> Result<Best> {
        let terms = [self.given, std::slice::from_ref(&self.target.term)].concat();
        let content = self.search.content(&terms)?;
        // Z3's optimizer warns of quantifiers on the standard error stream. On nonlinear arithmetic
        // it can chase ever larger numbers, and count no work for it.
        let is_nonlinear = content.has(Content::NONLINEAR);
        if !content.has(Content::QUANTIFIERS)
            && (!is_nonlinear || self.target.is_finite()?)
            && self.may_claim()?
        {
            let confirmed = if is_nonlinear {
                self.prove_claim()
            } else {
                self.test_claim()
            };
            if let Some(Some(best)) = self.unless_unknown(confirmed)? {
                return Ok(best);
            }
        }
        if self.target.is_real()? && self.target.soft.is_empty() {
            self.search_continuous()
        } else {
            self.search_discrete()
        }
    }

    pub(super) fn value(&self) -> Result<Node> {
        self.model.value_of(&self.target.term)
    }

    /// Where Z3's method is complete, its claim stands unless the solver soon refutes it. Proving
    /// it can be far harder for the solver than it was for the optimizer.
    fn test_claim(&mut self) -> Result<Option<Best>> {
        let meter = Meter::start()?;
        let Some((best, model)) = self.claim_unless_endless()? else {
            return Ok(None);
        };
        let work = Some(meter.spent()? + ATTEMPT / 10);
        let too_good = match &best {
            Best::Attained(value) if self.attain(value, model)? => self.target.beats(value)?,
            Best::Attained(_) => return Ok(None),
            Best::NotAttained(bound) => self.target.reaches(bound)?,
            Best::Unbounded => return Ok((self.goes_far()? != Some(false)).then_some(best)),
        };
        let counterexample = self.improve(too_good, work);
        Ok((self.unless_unknown(counterexample)? != Some(true)).then_some(best))
    }

    /// On an unbounded objective, Z3 may go on finding better models for ever.
    fn claim_unless_endless(&mut self) -> Result<Option<(Best, Model)>> {
        if self.is_unsafe_to_stop()? {
            if self.goes_far()? == Some(true) {
                return Ok(None);
            }
        } else if !self.target.is_finite()? {
            let quick = self.claim(Some(ATTEMPT / 20));
            if let Some(claim) = self.unless_unknown(quick)? {
                return Ok(Some(claim));
            } else if self.goes_far()? == Some(true) {
                return Ok(None);
            }
        }
        self.claim(None).map(Some)
    }

    /// Whether the term can be better than 10 to the 40, if the solver can soon tell.
    pub(super) fn goes_far(&mut self) -> Result<Option<bool>> {
        let sign = if self.target.maximize { "" } else { "-" };
        let far = self.target.numeral(&format_args!("{sign}1{:040}", 0))?;
        let goal = [self.given, &[self.target.beats(&far)?]].concat();
        let reached = self.search.solve(&goal, Some(ATTEMPT / 10));
        // Later models would stay out there.
        self.search.start_afresh();
        Ok(self.unless_unknown(reached)?.map(|model| model.is_some()))
    }

    fn prove_claim(&mut self) -> Result<Option<Best>> {
        let (Best::Attained(value), model) = self.claim(Some(ATTEMPT))? else {
            return Ok(None);
        };
        let is_best =
            self.attain(&value, model)? && !self.improve(self.target.beats(&value)?, None)?;
        Ok(is_best.then_some(Best::Attained(value)))
    }

    /// Moves to a model with the value, if there is one. Z3 does not always end on one.
    fn attain(&mut self, value: &Node, candidate: Model) -> Result<bool> {
        let has_value = boolean::eq(&self.target.term, value)?;
        let formulas = self.search.formulas().chain(self.given).chain([&has_value]);
        if candidate.satisfies(formulas)? {
            self.adopt(candidate)?;
            return Ok(true);
        }
        self.improve(has_value, None)
    }

    /// Moves to a model in which `goal` holds too, if there is one.
    pub(super) fn improve(&mut self, goal: Node, work: Option<u64>) -> Result<bool> {
        match self.search.solve(&[self.given, &[goal]].concat(), work)? {
            Some(model) => self.adopt(model).map(|()| true),
            None => Ok(false),
        }
    }

    fn adopt(&mut self, model: Model) -> Result<()> {
        self.search.gate().proceed()?;
        self.progress.model = Some(model.clone());
        self.model = model;
        Ok(())
    }

    /// Nothing if Z3 could not tell, unless that is due to the user's limits.
    pub(super) fn unless_unknown<T>(&self, outcome: Result<T>) -> Result<Option<T>> {
        self.search.proceed()?;
        match outcome {
            Err(Error::Unknown(_)) => Ok(None),
            outcome => outcome.map(Some),
        }
    }
}
