//! The optimum of one objective.
//!
//! Z3's optimizer is quick, but outside linear arithmetic it reports any feasible point as the
//! optimum, and inside it has faults. So the solver checks its claim, and searches if that fails.

use std::rc::Rc;

use super::claim::{Claim, Reply};
use super::several::Run;
use super::target::Target;
use crate::error::{Error, Result};
use crate::ffi::solver::RawOptimizer;
use crate::ffi::{Node, boolean};
use crate::solve::solver::Content;
use crate::status::Reason;
use crate::typed::model::Model;

/// The work, a fraction of a second's, for an attempt that may never end.
pub(super) const ATTEMPT: u64 = 1_000_000;
/// The work that settles whether a claim about a small problem is right.
const LEAST_CHECK: u64 = 2_000;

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

pub(super) struct Task<'run, 'a, 'b> {
    pub(super) run: &'run mut Run<'a, 'b>,
    pub(super) target: &'a Target,
    /// A model of all that holds, and in the end one with the optimum if that is attained.
    pub(super) model: Model,
}

impl Task<'_, '_, '_> {
    /// `ranked` is the target, followed by those that Z3's optimizer may be asked about with it.
    pub(super) fn optimize(&mut self, ranked: &[Target]) -> Result<Best> {
        let is_discrete = !self.target.is_real()? || !self.target.soft.is_empty();
        if self.run.claims.is_empty()
            && let Reply::Claims(claims) = self.run.ask(ranked)?
        {
            self.run.claims = claims.into();
        }
        if let Some(claim) = self.run.claims.pop_front() {
            let confirmed = self.confirm(claim);
            if let Some(Some(best)) = self.run.unless_unknown(confirmed)? {
                return Ok(best);
            }
            // The claims about later objectives rest on this one.
            self.run.claims.clear();
        }
        if !self.target.is_finite()? && self.is_unbounded_along_a_ray()? {
            Ok(Best::Unbounded)
        } else if is_discrete {
            self.search_discrete()
        } else {
            self.search_continuous()
        }
    }

    pub(super) fn value(&self) -> Result<Node> {
        self.model.value_of(&self.target.term)
    }

    /// Where Z3's method is complete, its claim stands unless the solver soon refutes it: proving
    /// it can be far harder for the solver than it was for the optimizer. Elsewhere it is proved.
    fn confirm(&mut self, Claim { best, model, work }: Claim) -> Result<Option<Best>> {
        let too_good = match &best {
            Best::Attained(value) if self.attain(value, model)? => self.target.beats(value)?,
            Best::NotAttained(bound) => self.target.reaches(bound)?,
            Best::Attained(_) | Best::Unbounded => return Ok(None),
        };
        let content = self.run.content(self.target)?;
        if content.has(Content::NONLINEAR) {
            return Ok((!self.improve(too_good, None)?).then_some(best));
        }
        // Z3's faults lie with reals and with other theories beside arithmetic.
        let work = if content.is_basic() && !content.has(Content::REAL_SORT) {
            // A unit of the solver's work can take ten times as long as one of the optimizer's.
            LEAST_CHECK + 4 * work.isqrt()
        } else {
            work + ATTEMPT / 10
        };
        let counterexample = self.improve(too_good, Some(work));
        Ok((self.run.unless_unknown(counterexample)? != Some(true)).then_some(best))
    }

    /// Moves to a model with the value, if there is one. Z3 does not always end on one.
    fn attain(&mut self, value: &Node, candidate: Model) -> Result<bool> {
        let has_value = boolean::eq(&self.target.term, value)?;
        let formulas = self.run.search.formulas().chain(&self.run.given);
        if candidate.satisfies(formulas.chain([&has_value]))? {
            self.adopt(candidate)?;
            return Ok(true);
        }
        self.improve(has_value, None)
    }

    /// Moves to a model in which `goal` holds too, if there is one.
    pub(super) fn improve(&mut self, goal: Node, work: Option<u64>) -> Result<bool> {
        match self.run.solve(goal, work)? {
            Some(model) => self.adopt(model).map(|()| true),
            None => Ok(false),
        }
    }

    fn adopt(&mut self, model: Model) -> Result<()> {
        self.run.search.gate().proceed()?;
        self.run.progress.model = Some(model.clone());
        self.model = model;
        Ok(())
    }
}
