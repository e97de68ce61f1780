//! A part of the search space, and the solutions found in it.

use std::collections::{BTreeMap, HashMap, HashSet};

use num_bigint::BigInt;

use crate::error::Result;
use crate::ffi::structure::SortShape;
use crate::ffi::{Node, arithmetic, bitvec, boolean};

/// How many solutions a region holds before it is split.
const CROWD: usize = 48;

pub(super) struct Point {
    pub(super) values: Vec<Node>,
    pub(super) block: Node,
}

/// What a condition says of the term at a position. A new bound replaces the looser one before it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Slot {
    Below(usize),
    From(usize),
    /// With a serial number.
    Other(usize),
}

pub(super) struct Region {
    conditions: BTreeMap<Slot, Node>,
    points: Vec<Point>,
    blocks: HashSet<Node>,
    crowd: usize,
}

/// A condition that splits the points, and for each point whether it holds.
struct Cut {
    condition: Node,
    holds: Vec<bool>,
    is_bound: bool,
}

impl Cut {
    fn smaller_side(&self) -> usize {
        let inside = self.holds.iter().filter(|holds| **holds).count();
        inside.min(self.holds.len() - inside)
    }
}

impl Region {
    pub(super) fn everything() -> Self {
        Self::new(BTreeMap::new())
    }

    fn new(conditions: BTreeMap<Slot, Node>) -> Self {
        Self {
            conditions,
            points: Vec::new(),
            blocks: HashSet::new(),
            crowd: CROWD,
        }
    }

    pub(super) fn formulas(&self) -> impl Iterator<Item = &Node> {
        let blocks = self.points.iter().map(|point| &point.block);
        self.conditions.values().chain(blocks)
    }

    /// Says whether the point is new.
    pub(super) fn insert(&mut self, point: Point) -> bool {
        let is_new = self.blocks.insert(point.block.clone());
        self.points.push(point);
        is_new
    }

    /// Moves the points into two regions that together are this one, if that is worth it.
    pub(super) fn split_if_crowded(&mut self, terms: &[Node]) -> Result<Option<[Self; 2]>> {
        if self.points.len() < self.crowd {
            return Ok(None);
        }
        let mut cuts = Vec::new();
        for (position, term) in terms.iter().enumerate() {
            let values: Vec<_> = self.points.iter().map(|p| &p.values[position]).collect();
            cuts.extend(cut(term, &values)?.map(|cut| (position, cut)));
        }
        let best = cuts.into_iter().max_by_key(|(_, cut)| cut.smaller_side());
        let Some((position, cut)) = best.filter(|(_, cut)| cut.smaller_side() >= CROWD / 8) else {
            self.crowd *= 2;
            return Ok(None);
        };
        let [outside, inside] = if cut.is_bound {
            [Slot::From(position), Slot::Below(position)]
        } else {
            [Slot::Other(self.conditions.len()); 2]
        };
        let negation = boolean::not(&cut.condition)?;
        let mut parts = [(outside, negation), (inside, cut.condition)].map(|(slot, condition)| {
            let mut conditions = self.conditions.clone();
            conditions.insert(slot, condition);
            Self::new(conditions)
        });
        for (point, holds) in self.points.drain(..).zip(cut.holds) {
            parts[usize::from(holds)].insert(point);
        }
        Ok(Some(parts))
    }
}

/// Only on sorts whose values are equal exactly when their trees are.
fn cut(term: &Node, values: &[&Node]) -> Result<Option<Cut>> {
    match term.sort()?.shape()? {
        SortShape::Int => cut_at_median(term, values, arithmetic::lt),
        SortShape::BitVec(_) => cut_at_median(term, values, bitvec::ult),
        SortShape::Bool => cut_at_commonest(term, values),
        SortShape::Datatype if values.iter().all(|value| is_constant(value)) => {
            cut_at_commonest(term, values)
        }
        _ => Ok(None),
    }
}

fn is_constant(value: &Node) -> bool {
    value.decl().is_some_and(|decl| decl.arity() == 0)
}

fn cut_at_median(
    term: &Node,
    values: &[&Node],
    less: fn(&Node, &Node) -> Result<Node>,
) -> Result<Option<Cut>> {
    let number = |value: &&Node| match value.as_i64() {
        Some(small) => Some(BigInt::from(small)),
        None => Some(value.as_rational()?.to_integer()),
    };
    let Some(numbers) = values.iter().map(number).collect::<Option<Vec<_>>>() else {
        return Ok(None);
    };
    let mut order: Vec<_> = (0..values.len()).collect();
    order.sort_by_key(|index| &numbers[*index]);
    // Below the least value there is nothing.
    let mut upper_half = order[order.len() / 2..].iter();
    let Some(&median) = upper_half.find(|index| numbers[**index] > numbers[order[0]]) else {
        return Ok(None);
    };
    Ok(Some(Cut {
        condition: less(term, values[median])?,
        holds: numbers.iter().map(|n| *n < numbers[median]).collect(),
        is_bound: true,
    }))
}

fn cut_at_commonest(term: &Node, values: &[&Node]) -> Result<Option<Cut>> {
    let mut counts = HashMap::new();
    for value in values {
        *counts.entry(*value).or_insert(0_usize) += 1;
    }
    let Some(commonest) = values.iter().max_by_key(|value| counts[**value]) else {
        return Ok(None);
    };
    Ok(Some(Cut {
        condition: boolean::eq(term, commonest)?,
        holds: values.iter().map(|value| value == commonest).collect(),
        is_bound: false,
    }))
}
