//! Choosing between Z3's incremental core and its tactics.
//!
//! The core starts ten times sooner and keeps what it has learnt; the tactics are far better at
//! some theories. The choice rests on the formulas and on counted work, never on the clock, so it
//! is the same in every run. A million units of work take a few tenths of a second.

use std::collections::HashSet;

use super::{Content, Engine, Outcome, Query};
use crate::error::Result;
use crate::ffi::Node;
use crate::ffi::params::RawValue;
use crate::solve::meter::Meter;
use crate::solve::params::{Param, Params};
use crate::status::Status;

/// About the work that the core does in the time that the tactics need to start.
const FIRST_TRY: u64 = 10_000;
/// On bit-vectors the core is as good as the tactics for much longer.
const FIRST_TRY_ON_BITS: u64 = 200_000;
/// A core that is in use loses what it has learnt when it is stopped, so it gets longer.
const FIRST_TRY_ON_COUNTS: u64 = 500_000;
/// The first turns of the tactics and of the core, where either may never end.
const TURNS_ON_NONLINEAR: [u64; 2] = [4_000_000, 500_000];
const TURNS_ON_QUANTIFIERS: [u64; 2] = [100_000, 400_000];
/// The work of each short try on quantified bit-vectors, and the seeds of those tries.
const SEEDED_TRIES: (u64, [u32; 3]) = (200_000, [0, 1, 2]);
/// On so many nodes, or a string so long, the core can run for minutes without counting any work.
const LARGE: usize = 5_000;
const GROWTH_OF_TURNS: u64 = 4;

#[derive(Default)]
pub(super) struct Router {
    scanned: usize,
    /// Each assertion that brings a new theory, and the content up to it.
    contents: Vec<(usize, Content)>,
    /// How many assertions there were at the first check.
    first_checked: Option<usize>,
    /// Whether those were [`LARGE`].
    began_large: bool,
    /// The work that checks have taken after their first try. The core may spend as much on
    /// further first tries, since one long check can make it quick at all that follow.
    credit: u64,
    /// A new core gets the credit only from this amount on: twice what has been too little.
    stake: u64,
    /// Whether any check has had more than linear integer arithmetic.
    pub(super) needs_all_theories: bool,
    pub(super) cutting_planes_failed: bool,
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
        if router.first_checked.is_none() && !router.began_large {
            router.began_large = seen.len() > LARGE || seen.iter().any(is_long_string);
        }
        for assumption in query.assumptions {
            content = content | Content::of(assumption, &mut seen)?;
        }
        if content.has(Content::BEYOND_INTEGERS) && !router.needs_all_theories {
            router.needs_all_theories = true;
            self.incremental = None;
        }
        Ok(content)
    }

    pub(super) fn route(&mut self, query: Query<'_>, content: Content) -> Result<Outcome> {
        let is_one_shot = self.router.is_one_shot(query);
        let may_need_counting =
            content.has(Content::COUNTS | Content::INDICATORS) && content.is_basic();
        let content = content.for_routing();
        if may_need_counting && content == Content::PLAIN && !self.router.cutting_planes_failed {
            let first_try = if is_one_shot {
                FIRST_TRY
            } else {
                FIRST_TRY_ON_COUNTS
            };
            if let Some(outcome) = self.try_cutting_planes(query, first_try)? {
                return Ok(outcome);
            }
        }
        if is_one_shot
            && content == Content::QUANTIFIERS | Content::BITS
            && let Some(outcome) = self.try_seeds(query)?
        {
            return Ok(outcome);
        }
        // On these the core can run long without counting any work.
        let is_unmetered = content.has(Content::FLOAT_CIRCUITS)
            || is_one_shot && content.has(Content::NONLINEAR | Content::QUANTIFIERS);
        if is_unmetered {
            self.tactics_then_core(query, is_one_shot.then_some(TURNS_ON_QUANTIFIERS[1]))
        } else if is_one_shot && self.router.began_large {
            self.tactics_then_core(query, Some(FIRST_TRY))
        } else if is_one_shot || content == Content::PLAIN {
            let outcome = self.check_incrementally(query, is_one_shot.then_some(FIRST_TRY))?;
            or_else(outcome, query, || self.check_from_scratch(query, None))
        } else {
            self.core_then_others(query, content)
        }
    }

    /// Z3 instantiates quantifiers over bit-vectors with values from its models, so the work varies
    /// a hundredfold with the seed. Short tries avoid most of the long runs.
    fn try_seeds(&mut self, query: Query<'_>) -> Result<Option<Outcome>> {
        let (work, seeds) = SEEDED_TRIES;
        // The user's parameters may include a seed.
        if !self.params.is_empty() {
            return Ok(None);
        }
        for seed in seeds {
            let (name, value) = ("random_seed".to_owned(), RawValue::Unsigned(seed));
            self.params = Params::default().with(Param { name, value });
            let outcome = self.check_from_scratch(query, Some(work));
            self.params = Params::default();
            let outcome = outcome?;
            if is_final(&outcome, query)? {
                return Ok(Some(outcome));
            }
        }
        Ok(None)
    }

    fn tactics_then_core(&mut self, query: Query<'_>, work: Option<u64>) -> Result<Outcome> {
        let outcome = self.check_from_scratch(query, None)?;
        if is_final(&outcome, query)? {
            return Ok(outcome);
        }
        let second = self.check_incrementally(query, work)?;
        // The reason why the tactics gave up says more than that the core's budget ran out.
        or_else(second, query, || Ok(outcome))
    }

    fn core_then_others(&mut self, query: Query<'_>, content: Content) -> Result<Outcome> {
        let is_new = self.incremental.is_none();
        let Router { credit, stake, .. } = self.router;
        let wager = if is_new && credit < stake { 0 } else { credit };
        let least = match content {
            Content::BITS => FIRST_TRY_ON_BITS,
            _ => FIRST_TRY,
        };
        let first = self.check_incrementally(query, Some(least + wager))?;
        if is_final(&first, query)? {
            return Ok(first);
        }
        let meter = Meter::start()?;
        let outcome = if content.has(Content::QUANTIFIERS) {
            self.take_turns(query, TURNS_ON_QUANTIFIERS)
        } else if content.has(Content::NONLINEAR) {
            self.take_turns(query, TURNS_ON_NONLINEAR)
        } else {
            self.tactics_then_core(query, None)
        };
        self.router.credit = credit - wager + meter.spent()?;
        if is_new {
            self.router.stake = stake.max(2 * wager);
        }
        outcome
    }

    /// An engine that gives up before its turn is over leaves the rest to the other.
    fn take_turns(&mut self, query: Query<'_>, mut turns: [u64; 2]) -> Result<Outcome> {
        loop {
            let meter = Meter::start()?;
            let outcome = self.check_from_scratch(query, Some(turns[0]))?;
            if is_final(&outcome, query)? || meter.spent()? < turns[0] {
                return or_else(outcome, query, || self.check_incrementally(query, None));
            }
            let meter = Meter::start()?;
            let outcome = self.check_incrementally(query, Some(turns[1]))?;
            if is_final(&outcome, query)? || meter.spent()? < turns[1] {
                return or_else(outcome, query, || self.check_from_scratch(query, None));
            }
            turns = turns.map(|work| work * GROWTH_OF_TURNS);
        }
    }
}

fn is_long_string(node: &Node) -> bool {
    node.is_string_literal() && node.escaped_string().is_ok_and(|text| text.len() > LARGE)
}

pub(super) fn is_final(outcome: &Outcome, query: Query<'_>) -> Result<bool> {
    match outcome.status {
        Status::Sat | Status::Unsat => Ok(true),
        Status::Unknown(_) => query.gate.proceed().and_then(|()| query.is_exhausted()),
    }
}

fn or_else(
    outcome: Outcome,
    query: Query<'_>,
    next: impl FnOnce() -> Result<Outcome>,
) -> Result<Outcome> {
    if is_final(&outcome, query)? {
        Ok(outcome)
    } else {
        next()
    }
}
