//! Choosing between Z3's incremental core and its tactics.
//!
//! The core starts ten times sooner and keeps what it has learnt; the tactics are far better at
//! some theories. The choice rests on the formulas and on counted work, never on the clock, so it
//! is the same in every run.

use std::collections::HashSet;

use super::{Engine, Outcome, Query, content};
use crate::limits::Meter;
use crate::{Reason, Result, Status};

/// About the work that the core does in the time that the tactics need to start.
const FIRST_TRY: u64 = 20_000;

#[derive(Default)]
pub(super) struct Router {
    scanned: usize,
    first_hard: Option<usize>,
    /// How many assertions there were at the first check.
    first_checked: Option<usize>,
}

impl Router {
    pub(super) fn truncate(&mut self, length: usize) {
        self.scanned = self.scanned.min(length);
        self.first_hard = self.first_hard.filter(|position| *position < length);
    }

    /// Whether Z3's default solver would still use its tactics.
    fn is_one_shot(&mut self, query: Query<'_>) -> bool {
        let count = query.assertions.formulas().len();
        *self.first_checked.get_or_insert(count) == count
            && query.assertions.depth() == 0
            && query.assumptions.is_empty()
    }

    fn is_hard(&mut self, query: Query<'_>) -> Result<bool> {
        let (formulas, mut seen) = (query.assertions.formulas(), HashSet::new());
        while self.first_hard.is_none() && self.scanned < formulas.len() {
            if content::is_hard(&formulas[self.scanned], &mut seen)? {
                self.first_hard = Some(self.scanned);
            }
            self.scanned += 1;
        }
        let mut is_hard = self.first_hard.is_some();
        for assumption in query.assumptions {
            is_hard = is_hard || content::is_hard(assumption, &mut seen)?;
        }
        Ok(is_hard)
    }
}

impl Engine {
    pub(super) fn route(&mut self, query: Query<'_>) -> Result<Outcome> {
        let is_one_shot = self.router.is_one_shot(query);
        let is_hard = !is_one_shot && self.router.is_hard(query)?;
        let first =
            self.check_incrementally(query, (is_one_shot || is_hard).then_some(FIRST_TRY))?;
        if is_final(&first, query)? {
            Ok(first)
        } else if is_hard {
            self.take_turns(query)
        } else {
            self.check_from_scratch(query, None)
        }
    }

    fn take_turns(&mut self, query: Query<'_>) -> Result<Outcome> {
        let mut work = FIRST_TRY * 64;
        loop {
            let meter = Meter::start()?;
            let outcome = self.check_from_scratch(query, Some(work))?;
            if is_final(&outcome, query)? {
                return Ok(outcome);
            } else if meter.spent()? < work {
                return self.check_incrementally(query, None);
            }
            let meter = Meter::start()?;
            let outcome = self.check_incrementally(query, Some(work))?;
            if is_final(&outcome, query)? {
                return Ok(outcome);
            } else if meter.spent()? < work || work > u64::from(u32::MAX) {
                return self.check_from_scratch(query, None);
            }
            work *= 4;
        }
    }
}

fn is_final(outcome: &Outcome, query: Query<'_>) -> Result<bool> {
    query.gate.proceed()?;
    Ok(match outcome.status {
        Status::Unknown(Reason::ResourceLimit) => query.is_exhausted()?,
        Status::Unknown(_) => false,
        Status::Sat | Status::Unsat => true,
    })
}
