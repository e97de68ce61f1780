//! Z3's solvers for single logics.
//!
//! Such a solver takes the operators of other theories for uninterpreted functions, and so says sat
//! to what cannot hold. It gets only the checks that are within its logic.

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
}

impl Logic {
    pub(crate) fn named(name: &str) -> Result<Self> {
        let symbol = Symbol::new(name)?;
        RawSolver::for_logic(symbol)?;
        Ok(Self {
            name: symbol,
            content: content_of_logic(name),
            restricts_form: ["DL", "FD", "HORN"].iter().any(|part| name.contains(part)),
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
    pub(super) fn check_in_logic(
        &mut self,
        logic: Logic,
        query: Query<'_>,
        content: Content,
    ) -> Result<Outcome> {
        if logic.content.has_all(content) {
            match self.check_incrementally(query, None) {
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
