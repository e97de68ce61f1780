//! The lengths of a language's strings, which are periodic from some point on.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::{Automata, Language, Shape, UNBOUNDED};
use crate::limits::MAX_AUTOMATA_SIZE;
use crate::run::Stop;

#[derive(Debug, PartialEq, Eq, Hash)]
pub(crate) struct LengthSet {
    /// Inclusive intervals of lengths.
    pub(crate) intervals: Vec<(u64, u64)>,
    /// Inclusive intervals that recur after each `period`.
    pub(crate) recurring: Vec<(u64, u64)>,
    pub(crate) period: u64,
}

impl LengthSet {
    pub(crate) fn contains(&self, length: u64) -> bool {
        let once = |&(low, high): &(u64, u64)| (low..=high).contains(&length);
        let again =
            |&(low, high): &(u64, u64)| length >= low && (length - low) % self.period <= high - low;
        self.intervals.iter().any(once) || self.recurring.iter().any(again)
    }

    /// `accepted` says for each length whether it is in the set, and repeats from `cycle_start` on.
    fn of_lasso(accepted: &[bool], cycle_start: usize) -> Self {
        let (stem, cycle) = accepted.split_at(cycle_start);
        let is_period = |&period: &usize| {
            cycle.len().is_multiple_of(period) && cycle[period..] == cycle[..cycle.len() - period]
        };
        let period = (1..cycle.len()).find(is_period).unwrap_or(cycle.len());
        let mut set = Self {
            intervals: runs(stem, 0),
            recurring: runs(&cycle[..period], cycle_start as u64),
            period: period as u64,
        };
        if period == 1
            && let Some((low, _)) = set.recurring.pop()
        {
            let joined = set.intervals.pop_if(|last| last.1 + 1 == low);
            set.intervals
                .push((joined.map_or(low, |last| last.0), UNBOUNDED));
        }
        set
    }
}

fn runs(accepted: &[bool], mut start: u64) -> Vec<(u64, u64)> {
    let mut runs = Vec::new();
    for run in accepted.chunk_by(|a, b| a == b) {
        let end = start + run.len() as u64;
        runs.extend(run[0].then_some((start, end - 1)));
        start = end;
    }
    runs
}

impl Automata {
    pub(crate) fn lengths(&mut self, language: Language) -> Result<Rc<LengthSet>, Stop> {
        if let Some(known) = self.length_sets.get(&language) {
            return Ok(Rc::clone(known));
        }
        let set = Rc::new(self.find_lengths(language)?);
        self.length_sets.insert(language, Rc::clone(&set));
        Ok(set)
    }

    /// Follows the sets of states after 0, 1, 2, ... letters until one comes again.
    fn find_lengths(&mut self, language: Language) -> Result<LengthSet, Stop> {
        if let Shape::Repeat(body, least, most) = *self.shape(language)
            && let Shape::Letter(_) = self.shape(body)
        {
            return Ok(LengthSet {
                intervals: vec![(least, most)],
                recurring: Vec::new(),
                period: 1,
            });
        }
        let (mut accepted, mut first_seen, mut kept) = (Vec::new(), FxHashMap::default(), 0);
        let mut layer = vec![language];
        loop {
            if let Some(&cycle_start) = first_seen.get(&layer) {
                return Ok(LengthSet::of_lasso(&accepted, cycle_start));
            }
            let mut next = Vec::new();
            for &state in &layer {
                next.extend(self.transitions(state)?.iter().map(|edge| edge.1));
            }
            next.sort_unstable();
            next.dedup();
            kept += next.len() + 4;
            if kept > MAX_AUTOMATA_SIZE {
                return Err(Stop::TooLarge);
            }
            accepted.push(layer.iter().any(|&state| self.has_empty_string(state)));
            first_seen.insert(std::mem::replace(&mut layer, next), accepted.len() - 1);
        }
    }
}
