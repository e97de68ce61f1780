//! Choosing between Z3's incremental core and its tactics.
//!
//! The core starts ten times sooner and keeps what it has learnt; the tactics are far better at
//! some theories. The choice rests on the formulas and on counted work, never on the clock, so it
//! is the same in every run.

use std::collections::HashSet;

use super::{Content, Engine, Outcome, Query};
use crate::limits::Meter;
use crate::{Reason, Result, Status};

/// About the work that the core does in the time that the tactics need to start.
const FIRST_TRY: u64 = 20_000;

#[derive(Default)]
pub(super) struct Router {
    scanned: usize,
    /// Each assertion that brings a new theory, and the content up to it.
    contents: Vec<(usize, Content)>,
    /// How many assertions there were at the first check.
    first_checked: Option<usize>,
}

impl Router {
    pub(super) fn truncate(&mut self, length: usize) {
        self.scanned = self.scanned.min(length);
        self.contents.retain(|(position, _)| *position < length);
    }

    /// Whether Z3's default solver would still use its tactics.
    fn is_one_shot(&mut self, query: Query<'_>) -> bool {
        let count = query.assertions.formulas().len();
        *self.first_checked.get_or_insert(count) == count
            && query.assertions.depth() == 0
            && query.assumptions.is_empty()
    }
}

impl Engine {
    pub(crate) fn content(&mut self, query: Query<'_>) -> Result<Content> {
        let (router, mut seen) = (&mut self.router, HashSet::new());
        let last = router.contents.last();
        let mut content = last.map_or(Content::PLAIN, |(_, content)| *content);
        for formula in &query.assertions.formulas()[router.scanned..] {
            let more = content | Content::of(formula, &mut seen)?;
            if more != content {
                router.contents.push((router.scanned, more));
                content = more;
            }
            router.scanned += 1;
        }
        for assumption in query.assumptions {
            content = content | Content::of(assumption, &mut seen)?;
        }
        Ok(content)
    }

    pub(super) fn route(&mut self, query: Query<'_>) -> Result<Outcome> {
        let is_one_shot = self.router.is_one_shot(query);
        let is_hard = !is_one_shot && self.content(query)? != Content::PLAIN;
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
