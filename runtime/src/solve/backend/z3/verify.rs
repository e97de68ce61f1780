//! Checking Z3's answers before they are reported.
//!
//! Outside Booleans, linear arithmetic and bit-vectors, Z3 now and then says sat with a model in
//! which an assertion is false. Before 5.0, Z3 also refutes some formulas that can hold.

use std::collections::HashSet;
use std::time::Duration;

use super::route::is_final;
use super::{Content, Engine, Kind, Outcome, Query, configure};
use crate::error::Result;
use crate::ffi::solver::RawSolver;
use crate::ffi::{Node, boolean};
use crate::solve::params::Params;
use crate::solve::tactic::{Probe, Tactic};
use crate::status::{Reason, Status};
use crate::typed::model::Model;
use crate::typed::unevaluated;
use crate::z3_faults;

/// The work, some seconds' worth, for each further attempt at a question that Z3 got wrong.
const RETRY_WORK: u64 = 10_000_000;
/// The time for each second opinion on a refutation. Z3 counts almost no work for those methods.
const CONFIRMATION_TIME: Duration = Duration::from_secs(2);

const WRONG_MODEL: &str = "Z3 said sat, but an assertion is false in its model";
const UNCONFIRMED: &str = "Z3 4.8.12 and other versions before 5.0 can wrongly refute quantified \
    nonlinear formulas over reals, and no other method confirms this refutation; use Z3 5.0 or later";

impl Engine {
    /// The outcome if it can be trusted. Otherwise that of another method, or unknown.
    pub(crate) fn verified(
        &self,
        mut outcome: Outcome,
        query: Query<'_>,
        content: Content,
    ) -> Result<Outcome> {
        if !self.verifies {
            return Ok(outcome);
        }
        // A tactic of the user's may be applied to a theory that it does not know.
        let is_general = matches!(self.kind, Kind::General);
        let is_trusted = is_general && content.is_basic() && !self.params.may_disable_a_theory();
        if outcome.status == Status::Sat && !is_trusted && fails_its_model(&mut outcome, query) {
            outcome.status = unknown(WRONG_MODEL);
            if is_general && let Some(better) = self.retry(query, outcome.tracks_assumptions)? {
                outcome = better;
            }
        }
        let is_by_tactics = !outcome.tracks_assumptions;
        if outcome.status == Status::Unsat && is_by_tactics && may_be_wrongly_refuted(content) {
            return Self::confirm_refutation(outcome, query);
        }
        Ok(outcome)
    }

    /// Asks both engines afresh, the one that has not failed first.
    fn retry(&self, query: Query<'_>, core_failed: bool) -> Result<Option<Outcome>> {
        for use_tactics in [core_failed, !core_failed] {
            let mut outcome = if use_tactics {
                self.check_from_scratch(query, Some(RETRY_WORK))?
            } else {
                let core = self.start(&self.params, query.budget(Some(RETRY_WORK))?)?;
                Self::check_once(core, query)?
            };
            if is_final(&outcome, query)?
                && !(outcome.status == Status::Sat && fails_its_model(&mut outcome, query))
            {
                return Ok(Some(outcome));
            }
        }
        Ok(None)
    }

    /// Lets an unsat stand only if a method without Z3's faulty `nlqsat` tactic reaches it too.
    pub(super) fn confirm_refutation(mut refuted: Outcome, query: Query<'_>) -> Result<Outcome> {
        let named = Tactic::new;
        let once_quantifier_free = |first: Tactic| -> Result<Tactic> {
            let quantified = Probe::new("has-quantifiers")?;
            let finish = Tactic::cond(quantified, named("fail")?, named("default")?);
            Ok(named("simplify")?.then(first).then(finish))
        };
        let elimination = named("qe")?.with_param("qe_nonlinear", true)?;
        for tactic in [
            // This removes the quantifiers that only ask for some value.
            once_quantifier_free(named("nnf")?)?,
            // The core is the more reliable, and most often answers at once if at all.
            named("smt")?.try_for(CONFIRMATION_TIME / 10),
            once_quantifier_free(elimination)?.try_for(CONFIRMATION_TIME),
            named("smt")?.try_for(CONFIRMATION_TIME),
        ] {
            let raw = RawSolver::from_tactic(&tactic.make()?)?;
            let raw = configure(raw, &Params::default(), None, query.budget(None)?)?;
            let mut second = Self::check_once(raw, query)?;
            match second.status.clone() {
                Status::Unsat => return Ok(refuted),
                // These methods have faults too, so only a proved model overrules the refutation.
                Status::Sat if has_proved_model(&mut second, query)? => return Ok(second),
                Status::Unknown(_) if is_final(&second, query)? => return Ok(second),
                Status::Sat | Status::Unknown(_) => {}
            }
        }
        refuted.status = unknown(UNCONFIRMED);
        Ok(refuted)
    }
}

fn unknown(explanation: &str) -> Status {
    Status::Unknown(Reason::Incomplete(explanation.to_owned()))
}

pub(super) fn may_be_wrongly_refuted(content: Content) -> bool {
    z3_faults::NLQSAT_REFUTES_SATISFIABLE_FORMULAS.is_present()
        && content.has_all(Content::QUANTIFIERS | Content::NONLINEAR | Content::REAL_SORT)
}

/// Whether all formulas are certainly true in the model of a sat outcome.
pub(super) fn has_proved_model(outcome: &mut Outcome, query: Query<'_>) -> Result<bool> {
    let model = outcome.model()?;
    let holds = holds_in(&model, query);
    outcome.checked_model = Some(model);
    Ok(holds.unwrap_or(false))
}

/// Whether a formula is certainly false in the model of a sat outcome.
///
/// A model that cannot be had or evaluated shows nothing. Reading it gives the user that error.
pub(super) fn fails_its_model(outcome: &mut Outcome, query: Query<'_>) -> bool {
    let Ok(model) = outcome.model() else {
        return false;
    };
    let query = query.written.map_or(query, |written| *written);
    let fails = fails_in(&model, query);
    outcome.checked_model = Some(model);
    fails.unwrap_or(false)
}

/// Whether all formulas are certainly true in the model.
pub(crate) fn holds_in(model: &Model, query: Query<'_>) -> Result<bool> {
    let truth = boolean::truth()?;
    is_false_in(
        model,
        &boolean::not(&boolean::and(query.formulas().chain([&truth]))?)?,
    )
}

/// Whether a formula is certainly false in the model.
pub(crate) fn fails_in(model: &Model, query: Query<'_>) -> Result<bool> {
    is_false_in(model, &checkable(query)?)
}

/// The conjunction of the formulas, without those whose evaluation would not end: Z3 unfolds a
/// recursive function on a bound variable for ever.
fn checkable(query: Query<'_>) -> Result<Node> {
    let truth = boolean::truth()?;
    let all = boolean::and(query.formulas().chain([&truth]))?;
    let is_endless = |formula| {
        let content = Content::of(formula, &mut HashSet::new());
        content.is_ok_and(|content| content.has_all(Content::RECURSION | Content::QUANTIFIERS))
    };
    if crate::untyped::definition::any_is_recursive() && is_endless(&all) {
        let others = query.formulas().filter(|formula| !is_endless(formula));
        return boolean::and(others.chain([&truth]));
    }
    Ok(all)
}

fn is_false_in(model: &Model, formula: &Node) -> Result<bool> {
    // Most models settle it without values for the variables that they leave out.
    match model.raw().reduce(formula)?.as_bool() {
        Some(holds) => Ok(!holds),
        None => unevaluated::is_false(model.raw().evaluate(formula)?, model),
    }
}
