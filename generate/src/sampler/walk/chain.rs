//! Redraws sorted runs of variables all at once.
//!
//! A variable in a sorted run can move only between its neighbours, so single moves would take
//! about `n * n` steps to forget a run of `n`.

use std::ops::Range;

use super::circuit::Circuit;
use crate::Random;
use crate::grammar::domain::Integer;
use crate::sampler::program::{Id, divided, sum_bounds};
use crate::sampler::rows::Kind;

/// Variables that rows keep in ascending order.
pub(super) struct Chain {
    /// Each variable with an offset. The values less their offsets never fall along the chain.
    links: Vec<(Id, i128)>,
    /// Buffers for one move.
    drawn: Vec<i128>,
    previous: Vec<i128>,
}

impl Chain {
    /// Finds the chains of three or more variables.
    pub(super) fn find_all(circuit: &Circuit) -> Vec<Self> {
        let count = circuit.members();
        let (mut successors, mut has_predecessor) = (vec![None; count], vec![false; count]);
        for row in circuit.rows.iter().filter(|row| row.kind == Kind::Plain) {
            let &[(a, factor), (b, other_factor)] = row.terms.as_slice() else {
                continue;
            };
            if a.max(b) >= count || factor != -other_factor {
                continue;
            }
            let (low, high) = divided(row.bounds, factor);
            let (least, greatest) = sum_bounds(&[(a, 1), (b, -1)], &circuit.bounds);
            let (earlier, later, distance) = match (low <= least, high >= greatest) {
                (true, _) => (a, b, -high),
                (_, true) => (b, a, low),
                _ => continue,
            };
            if successors[earlier].is_none()
                && !std::mem::replace(&mut has_predecessor[later], true)
            {
                successors[earlier] = Some((later, distance));
            }
        }
        let next = |&(id, offset): &(Id, i128)| {
            successors[id].map(|(later, distance)| (later, offset + distance))
        };
        let heads = (0..count).filter(|&id| !has_predecessor[id] && successors[id].is_some());
        let chains =
            heads.map(|head| std::iter::successors(Some((head, 0)), next).collect::<Vec<_>>());
        let long = chains.filter(|links| links.len() > 2);
        long.map(|links| Self {
            links,
            drawn: Vec::new(),
            previous: Vec::new(),
        })
        .collect()
    }

    pub(super) fn len(&self) -> usize {
        self.links.len()
    }

    /// Redraws a run uniformly between its neighbours, and keeps the result if every row holds.
    pub(super) fn redraw(
        &mut self,
        run: Range<usize>,
        circuit: &mut Circuit,
        random: &mut Random,
    ) -> bool {
        self.previous.clear();
        self.previous.extend(
            self.links[run.clone()]
                .iter()
                .map(|link| circuit.values[link.0]),
        );
        if self.draw(run.clone(), circuit, random) && circuit.holds() {
            return true;
        }
        for (link, &value) in self.links[run].iter().zip(&self.previous) {
            circuit.set(link.0, value);
        }
        false
    }

    /// Sets a run to uniformly drawn ascending values. Returns whether they are within their bounds.
    pub(super) fn draw(
        &mut self,
        run: Range<usize>,
        circuit: &mut Circuit,
        random: &mut Random,
    ) -> bool {
        let links = &self.links[run.clone()];
        let level = |&(id, offset): &(Id, i128)| circuit.values[id] - offset;
        let ((first, first_offset), (last, last_offset)) = (links[0], links[links.len() - 1]);
        let before = self.links[..run.start].last().map_or(i128::MIN, level);
        let after = self.links.get(run.end).map_or(i128::MAX, level);
        let low = before.max(circuit.bounds[first].0 - first_offset);
        let high = after.min(circuit.bounds[last].1 - last_offset);
        if low > high {
            return false;
        }
        // Ascending lists of `n` values correspond to sets of `n` values from a range that is
        // `n - 1` longer. Floyd's algorithm draws such a set.
        self.drawn.clear();
        for top in high..high + links.len().widen() {
            let value = random.between(low, top);
            match self.drawn.binary_search(&value) {
                Ok(_) => self.drawn.push(top),
                Err(index) => self.drawn.insert(index, value),
            }
        }
        for ((&(id, offset), &drawn), index) in links.iter().zip(&self.drawn).zip(0..) {
            let value = drawn - index + offset;
            if !circuit.allows(id, value) {
                return false;
            }
            circuit.set(id, value);
        }
        true
    }
}
