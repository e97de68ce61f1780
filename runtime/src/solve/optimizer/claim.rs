//! Asking Z3's optimizer. What it reports is a claim, which `single` checks.
//!
//! Each question gets a new optimizer: a used one answers differently under box and Pareto
//! priorities, and may have dropped assertions after an interrupt.

use std::rc::Rc;

use num_traits::{Signed, Zero};

use super::several::Run;
use super::single::{ATTEMPT, Best};
use super::target::Target;
use crate::error::Result;
use crate::ffi::params::{RawParams, RawValue};
use crate::ffi::solver::RawOptimizer;
use crate::ffi::{Node, boolean};
use crate::interrupt::gate::Reach;
use crate::solve::meter::Meter;
use crate::solve::params::Params;
use crate::solve::solver::Content;
use crate::typed::model::Model;
use crate::untyped::workarounds::arrays::encode_once;
use crate::z3_faults;

/// What Z3's optimizer takes for the optimum of one objective.
pub(super) struct Claim {
    pub(super) best: Best,
    /// The model that Z3 ended with, which need not have the optimum.
    pub(super) model: Model,
    /// The work that this objective's share of the question took.
    pub(super) work: u64,
}

pub(super) enum Reply {
    /// For the first objectives in lexicographic order. There are none if Z3 could not tell.
    Claims(Vec<Claim>),
    Infeasible,
}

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

/// Z3 4.8.12 follows a null pointer if it is stopped just as it has improved a number.
fn is_unsafe_to_stop(target: &Target) -> Result<bool> {
    Ok(z3_faults::OPTIMIZER_CRASHES_WHEN_STOPPED.is_present() && !target.is_finite()?)
}

impl Run<'_, '_> {
    /// Asks about as many of `targets` as suit Z3's optimizer. It gets them together, because
    /// what it learns about one objective speeds up the next.
    pub(super) fn ask(&mut self, targets: &[Target]) -> Result<Reply> {
        let (mut suitable, mut work) = (Vec::new(), None);
        for target in targets {
            let (mut target, content) = (target.clone(), self.content(target)?);
            if self.risks_crash(&target)? {
                target.soft = self.implied_soft_constraints(&target)?;
            }
            if !self.suits_optimizer(&target, content)? {
                break;
            } else if content.has(Content::NONLINEAR) {
                // Z3's method is incomplete here, and may never end.
                work = Some(ATTEMPT);
            }
            suitable.push(target);
        }
        if suitable.is_empty() {
            return Ok(Reply::Claims(Vec::new()));
        }
        let formulas: Vec<_> = self.search.formulas().chain(&self.given).cloned().collect();
        self.claim(&formulas, &suitable, work)
    }

    pub(super) fn risks_crash(&self, target: &Target) -> Result<bool> {
        Ok(self.search.can_be_stopped() && is_unsafe_to_stop(target)?)
    }

    fn suits_optimizer(&mut self, target: &Target, content: Content) -> Result<bool> {
        // Z3's optimizer warns of quantifiers on the standard error stream.
        if content.has(Content::QUANTIFIERS) {
            return Ok(false);
        } else if target.is_finite()? {
            return Ok(true);
        }
        // It can chase ever larger numbers, and on nonlinear arithmetic counts no work for that.
        Ok(!content.has(Content::NONLINEAR)
            && !self.risks_crash(target)?
            && self.seems_unbounded(target)? != Some(true))
    }

    pub(super) fn claim(
        &mut self,
        formulas: &[Node],
        targets: &[Target],
        work: Option<u64>,
    ) -> Result<Reply> {
        let (mut reach, mut budget) = (Reach::Context, self.search.budget(work)?);
        for target in targets {
            if is_unsafe_to_stop(target)? {
                (reach, budget) = (Reach::Nothing, 0);
            }
        }
        let (meter, raw) = (Meter::start()?, Rc::new(start(self.params, budget)?));
        let indices = hand_over(&raw, formulas, targets)?;
        self.progress.optimizer = Some(Rc::clone(&raw));
        let answer = self.search.gate().calling(reach, || raw.check());
        self.search.proceed()?;
        match answer {
            Ok(Some(true)) => {}
            Ok(Some(false)) => return Ok(Reply::Infeasible),
            // The solver takes over, and reports its own reason if it fails too.
            Ok(None) | Err(_) => return Ok(Reply::Claims(Vec::new())),
        }
        let (model, work) = (
            Model::new(raw.model()?),
            meter.spent()? / targets.len() as u64,
        );
        let claims = targets.iter().zip(indices).map(|(target, index)| {
            let best = read_best(&raw, target, index, &model)?;
            let model = model.clone();
            Ok(Claim { best, model, work })
        });
        claims.collect::<Result<_>>().map(Reply::Claims)
    }
}

/// Returns Z3's index for each target that is not a group of soft constraints.
fn hand_over(
    raw: &RawOptimizer,
    formulas: &[Node],
    targets: &[Target],
) -> Result<Vec<Option<u32>>> {
    let mut terms = Vec::from_iter(formulas);
    for target in targets {
        match &target.soft[..] {
            [] => terms.push(&target.term),
            soft => terms.extend(soft.iter().map(|(formula, _)| formula)),
        }
    }
    let (terms, conditions) = encode_once(&terms)?;
    let (hard, mut rest) = terms.split_at(formulas.len());
    for formula in hard.iter().chain(&conditions) {
        raw.assert(formula)?;
    }
    let indices = targets.iter().enumerate().map(|(group, target)| {
        let own;
        (own, rest) = rest.split_at(target.soft.len().max(1));
        if target.soft.is_empty() {
            return raw.add_objective(&own[0], target.maximize).map(Some);
        }
        for (formula, (_, weight)) in own.iter().zip(&target.soft) {
            if weight.is_positive() {
                raw.assert_soft(formula, weight, group)?;
            } else if weight.is_negative() {
                raw.assert_soft(&boolean::not(formula)?, &-weight, group)?;
            }
        }
        Ok(None)
    });
    indices.collect()
}

fn read_best(
    raw: &RawOptimizer,
    target: &Target,
    index: Option<u32>,
    model: &Model,
) -> Result<Best> {
    let parts = match index {
        Some(index) if !target.is_finite()? => {
            let bound = raw.bound(index, target.maximize)?;
            bound
                .iter()
                .map(Node::as_rational)
                .collect::<Option<Vec<_>>>()
        }
        _ => None,
    };
    Ok(match parts.as_deref() {
        Some([infinity, ..]) if !infinity.is_zero() => Best::Unbounded,
        Some([_, value, epsilon]) if !epsilon.is_zero() => {
            Best::NotAttained(target.numeral(value)?)
        }
        Some([_, value, _]) if value.is_integer() || target.is_real()? => {
            Best::Attained(target.numeral(value)?)
        }
        _ => Best::Attained(model.value_of(&target.term)?),
    })
}
