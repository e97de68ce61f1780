//! Z3's solvers for single logics.
//!
//! Such a solver takes the operators of other theories for uninterpreted functions, and so says sat
//! to what cannot hold. It gets only the checks that are within its logic.

use std::collections::HashSet;

use super::verify::{fails_its_model, may_be_wrongly_refuted};
use super::{Content, Engine, Kind, Outcome, Query};
use crate::error::{Error, Result};
use crate::ffi::Symbol;
use crate::ffi::solver::RawSolver;
use crate::status::{Reason, Status};

#[derive(Clone, Copy)]
pub(crate) struct Logic {
    pub(super) name: Symbol,
    /// The most that formulas in the logic can contain.
    content: Content,
    /// Whether the logic also restricts the form of formulas, as difference logic does.
    restricts_form: bool,
    is_horn: bool,
}

impl Logic {
    pub(crate) fn named(name: &str) -> Result<Self> {
        let symbol = Symbol::new(name)?;
        RawSolver::for_logic(symbol)?;
        Ok(Self {
            name: symbol,
            content: content_of_logic(name),
            restricts_form: ["DL", "FD", "HORN"].iter().any(|part| name.contains(part)),
            is_horn: name == "HORN",
        })
    }
}

/// Reads the theories from the letters of a logic's name.
fn content_of_logic(name: &str) -> Content {
    let (mut content, letters) = match name.strip_prefix("QF_") {
        Some(letters) => (Content::BEYOND_INTEGERS | Content::INDICATORS, letters),
        None if matches!(name, "ALL" | "HORN") => return Content::EVERYTHING,
        None => (
            Content::BEYOND_INTEGERS | Content::INDICATORS | Content::QUANTIFIERS,
            name,
        ),
    };
    let (integers, reals) = (Content::INT_SORT, Content::REAL_SORT);
    let bits = Content::BIT_VECTOR_SORTS | Content::BITS;
    let floats = Content::FLOAT_SORTS | Content::FLOATS | Content::FLOAT_CIRCUITS;
    for (part, theories) in [
        ("UF", Content::UNINTERPRETED),
        ("AX", Content::UNINTERPRETED),
        ("BV", bits),
        ("FP", floats),
        ("DT", Content::DATATYPES),
        ("FD", bits | integers | Content::DATATYPES | Content::COUNTS),
        ("S", Content::SEQUENCES | integers),
        ("N", Content::NONLINEAR),
        ("IA", integers),
        ("IDL", integers),
        ("IRA", integers),
        ("RA", reals),
        ("RDL", reals),
    ] {
        if letters.contains(part) {
            content = content | theories;
        }
    }
    if letters.starts_with('A') {
        content = content | Content::ARRAYS;
    }
    content
}

impl Engine {
    pub(in crate::solve) fn is_for_horn_clauses(&self) -> bool {
        matches!(self.kind, Kind::Logic(Logic { is_horn: true, .. }))
    }

    /// Follows a script's `set-logic` until the scope at `depth` closes.
    ///
    /// `HORN` changes the engine. Any other logic only chooses the tactics, as it does in the `z3`
    /// program. An engine that the user chose stays as it is.
    pub(in crate::solve) fn enter_script_logic(&mut self, name: &str, depth: usize) {
        let is_general = matches!(self.kind, Kind::General);
        if let (true, Ok(logic)) = (is_general, Logic::named(name)) {
            self.script_logic = Some((logic, depth));
            if logic.is_horn {
                self.kind = Kind::Logic(logic);
                self.discard();
            }
        }
    }

    /// Follows a pop to `depth`, or with `None` a reset.
    pub(super) fn leave_script_logic(&mut self, depth: Option<usize>) {
        let left = self.script_logic.take_if(|(_, scope)| Some(*scope) > depth);
        if left.is_some_and(|(logic, _)| logic.is_horn) {
            self.kind = Kind::General;
            self.discard();
        }
    }

    /// The script's logic, if its tactics can be trusted with the query.
    pub(super) fn script_logic_for(&self, query: Query<'_>) -> Result<Option<Logic>> {
        let Some((logic, _)) = self.script_logic.filter(|(logic, _)| !logic.restricts_form) else {
            return Ok(None);
        };
        let mut seen = HashSet::new();
        for formula in query.formulas() {
            if !logic.content.has_all(Content::of(formula, &mut seen)?) {
                return Ok(None);
            }
        }
        Ok(Some(logic))
    }

    pub(super) fn check_in_logic(
        &mut self,
        logic: Logic,
        query: Query<'_>,
        content: Content,
    ) -> Result<Outcome> {
        if logic.content.has_all(content) {
            // After a scope or an assumption, Z3 leaves Horn clauses to its core, which rarely ends.
            let attempt = if logic.is_horn {
                self.check_from_scratch(query, None)
            } else {
                self.check_incrementally(query, None)
            };
            match attempt {
                Ok(mut outcome) => {
                    let needs_check = logic.restricts_form
                        || !content.is_basic()
                        || self.params.may_disable_a_theory();
                    let stands = match outcome.status {
                        Status::Sat => !needs_check || !fails_its_model(&mut outcome, query),
                        Status::Unsat if may_be_wrongly_refuted(content) => {
                            return Self::confirm_refutation(outcome, query);
                        }
                        Status::Unknown(Reason::Incomplete(_)) => !logic.restricts_form,
                        Status::Unsat | Status::Unknown(_) => true,
                    };
                    if stands {
                        return Ok(outcome);
                    }
                }
                // Z3 refuses some formulas that are outside the logic.
                Err(Error::Z3(_)) => {}
                Err(error) => return Err(error),
            }
            query.gate.proceed()?;
        }
        let fallback = self.fallback.get_or_insert_with(|| {
            let mut general = Self::new(Kind::General);
            general.params = self.params.clone();
            Box::new(general)
        });
        fallback.check(query)
    }
}
