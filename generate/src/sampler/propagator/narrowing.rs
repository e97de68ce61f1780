//! For each kind of node, what its bounds and those of its operands imply for each other.

use super::State;
use crate::sampler::program::{
    Id, Interval, Node, divided, hull, intersection, product_bounds, quotient_bounds, scaled,
};

struct Narrower<'a> {
    id: Id,
    state: &'a mut State,
    users: &'a [Vec<(Id, i128)>],
}

/// Narrows a node and its operands. Returns `None` if one has no value left.
pub(super) fn revise(
    id: Id,
    node: &Node,
    state: &mut State,
    users: &[Vec<(Id, i128)>],
) -> Option<()> {
    let mut narrower = Narrower { id, state, users };
    match *node {
        Node::Variable => Some(()),
        Node::Sum(ref terms, constant) => narrower.sum(terms, constant),
        Node::Within(a, low, high) => narrower.within(a, (low, high)),
        Node::Choose(condition, a, b) => narrower.choose(condition, a, b),
        Node::Product(a, b) => narrower.product(a, b),
        Node::Quotient(a, b) => narrower.quotient(a, b),
        Node::Modulo(a, b) => narrower.modulo(a, b),
        Node::Distinct(ref operands) => narrower.distinct(operands),
    }
}

impl Narrower<'_> {
    fn bounds(&self, id: Id) -> Interval {
        self.state.bounds[id]
    }

    fn fixed(&self, id: Id) -> Option<i128> {
        let (low, high) = self.bounds(id);
        (low == high).then_some(low)
    }

    fn narrow(&mut self, id: Id, interval: Interval) -> Option<()> {
        self.state.narrow(id, interval, self.users)
    }

    /// Narrows the node itself, and returns its bounds.
    fn narrow_own(&mut self, interval: Interval) -> Option<Interval> {
        self.narrow(self.id, interval)
            .map(|()| self.bounds(self.id))
    }

    fn sum(&mut self, terms: &[(Id, i128)], constant: i128) -> Option<()> {
        let (least, greatest) = self.state.totals[self.id];
        let (low, high) = self.narrow_own((least + constant, greatest + constant))?;
        // A term can rise this far above its least value, and fall this far below its greatest.
        let (rise, fall) = (high - constant - least, greatest + constant - low);
        if rise.min(fall) >= self.state.widest[self.id] {
            return Some(());
        }
        for &(term, factor) in terms {
            let own = scaled(self.bounds(term), factor);
            if own.1 - own.0 > rise.min(fall) {
                self.narrow(term, divided((own.1 - fall, own.0 + rise), factor))?;
            }
        }
        Some(())
    }

    fn within(&mut self, a: Id, (low, high): Interval) -> Option<()> {
        let (least, greatest) = self.bounds(a);
        let is_certain = low <= least && greatest <= high;
        let is_possible = low <= greatest && least <= high;
        match self.narrow_own((is_certain.into(), is_possible.into()))? {
            (1, _) => self.narrow(a, (low, high)),
            (_, 0) if low <= least => self.narrow(a, (high + 1, greatest)),
            (_, 0) if greatest <= high => self.narrow(a, (least, low - 1)),
            _ => Some(()),
        }
    }

    fn choose(&mut self, condition: Id, a: Id, b: Id) -> Option<()> {
        let [from_a, from_b] =
            [a, b].map(|arm| intersection(self.bounds(self.id), self.bounds(arm)));
        self.narrow(
            condition,
            (from_b.is_none().into(), from_a.is_some().into()),
        )?;
        let (arm, common) = match self.fixed(condition) {
            Some(0) => (b, from_b?),
            Some(_) => (a, from_a?),
            None => return self.narrow(self.id, hull(from_a?, from_b?)),
        };
        self.narrow(self.id, common)?;
        self.narrow(arm, common)
    }

    fn product(&mut self, a: Id, b: Id) -> Option<()> {
        let own = self.narrow_own(product_bounds(self.bounds(a), self.bounds(b)))?;
        for (factor, other) in [(a, b), (b, a)] {
            let (mut low, mut high) = self.bounds(other);
            if own.0 > 0 || own.1 < 0 {
                (low, high) = (low + i128::from(low == 0), high - i128::from(high == 0));
                self.narrow(other, (low, high))?;
            }
            if low > 0 || high < 0 {
                self.narrow(factor, hull(divided(own, low), divided(own, high)))?;
            }
        }
        Some(())
    }

    fn quotient(&mut self, a: Id, b: Id) -> Option<()> {
        let own = self.narrow_own(quotient_bounds(self.bounds(a), self.bounds(b)))?;
        let Some(divisor) = self.fixed(b) else {
            return Some(());
        };
        let (low, high) = scaled(own, divisor);
        self.narrow(a, (low, high + divisor.abs() - 1))
    }

    fn modulo(&mut self, a: Id, b: Id) -> Option<()> {
        let Some(modulus) = self.fixed(b).map(i128::abs) else {
            return Some(());
        };
        let (low, high) = self.bounds(a);
        let (first, last) = (low.rem_euclid(modulus), high.rem_euclid(modulus));
        let wraps = high - low != last - first;
        let own = self.narrow_own(if wraps {
            (0, modulus - 1)
        } else {
            (first, last)
        })?;
        // Each end moves inwards to the nearest value with an allowed remainder.
        let allows = |remainder| (own.0..=own.1).contains(&remainder);
        let up = if allows(first) {
            0
        } else {
            (own.0 - first).rem_euclid(modulus)
        };
        let down = if allows(last) {
            0
        } else {
            (last - own.1).rem_euclid(modulus)
        };
        self.narrow(a, (low + up, high - down))
    }

    fn distinct(&mut self, operands: &[Id]) -> Option<()> {
        let mut taken: Vec<_> = operands.iter().filter_map(|&id| self.fixed(id)).collect();
        taken.sort_unstable();
        let is_possible = taken.windows(2).all(|pair| pair[0] != pair[1]);
        let is_certain = is_possible && taken.len() == operands.len();
        if self.narrow_own((is_certain.into(), is_possible.into()))? != (1, 1) {
            return Some(());
        }
        let is_free = |value: &i128| taken.binary_search(value).is_err();
        let open: Vec<_> = operands
            .iter()
            .filter(|&&id| self.fixed(id).is_none())
            .collect();
        for &id in open {
            let (low, high) = self.bounds(id);
            self.narrow(
                id,
                ((low..=high).find(is_free)?, (low..=high).rfind(is_free)?),
            )?;
        }
        Some(())
    }
}
