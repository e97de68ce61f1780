//! A small constraint solver: backtracking search with interval propagation.
//!
//! It finds a point in microseconds where Z3 takes milliseconds, and gives up early on hard
//! problems. Propagation only prunes; every point is checked by evaluation before it is returned.

mod narrowing;

use std::collections::VecDeque;

use super::program::{ANYTHING, Id, Interval, Node, Program, intersection, scaled, sum_bounds};
use crate::Random;

/// The dead ends that one search may meet: this many, and some more for each variable.
const DEAD_ENDS: usize = 200;
const DEAD_ENDS_PER_VARIABLE: usize = 8;

/// Intervals can converge one value at a time, so propagation stops after this many revisions
/// for each node.
const REVISIONS_PER_NODE: usize = 32;

pub(super) enum Outcome<T> {
    Found(T),
    /// There is no solution.
    Refuted,
    GaveUp,
}

pub(super) struct Propagator {
    nodes: Vec<Node>,
    variables: usize,
    /// The nodes that are constrained, with their intervals.
    required: Vec<(Id, Interval)>,
    /// For each node, the nodes that use it. A sum comes with its coefficient, any other with 0.
    users: Vec<Vec<(Id, i128)>>,
    state: State,
}

struct State {
    bounds: Vec<Interval>,
    /// For each sum, the bounds of its terms together, kept up to date as they narrow.
    totals: Vec<Interval>,
    /// For each sum, a bound on the width of any one term.
    widest: Vec<i128>,
    /// The earlier bounds of the nodes that have narrowed, for backtracking.
    trail: Vec<(Id, Interval)>,
    queue: VecDeque<Id>,
    is_queued: Vec<bool>,
}

impl State {
    fn enqueue(&mut self, id: Id) {
        if !std::mem::replace(&mut self.is_queued[id], true) {
            self.queue.push_back(id);
        }
    }

    fn set(&mut self, id: Id, new: Interval, users: &[(Id, i128)]) {
        let old = std::mem::replace(&mut self.bounds[id], new);
        for &(user, factor) in users.iter().filter(|user| user.1 != 0) {
            let (old, new, total) = (
                scaled(old, factor),
                scaled(new, factor),
                &mut self.totals[user],
            );
            *total = (total.0 + new.0 - old.0, total.1 + new.1 - old.1);
        }
    }

    /// Returns `None` if no value is left.
    fn narrow(&mut self, id: Id, interval: Interval, users: &[Vec<(Id, i128)>]) -> Option<()> {
        let old = self.bounds[id];
        let new = intersection(old, interval)?;
        if new != old {
            self.trail.push((id, old));
            self.set(id, new, &users[id]);
            self.enqueue(id);
            users[id].iter().for_each(|user| self.enqueue(user.0));
        }
        Some(())
    }
}

impl Propagator {
    /// Returns `None` if propagation alone shows that there is no solution.
    pub(super) fn new(
        nodes: Vec<Node>,
        bounds: Vec<Interval>,
        required: Vec<(Id, Interval)>,
    ) -> Option<Self> {
        let count = nodes.len();
        let (mut users, mut totals) = (vec![Vec::new(); count], vec![(0, 0); count]);
        for (id, node) in nodes.iter().enumerate() {
            match node {
                Node::Sum(terms, _) => {
                    for &(term, factor) in terms {
                        users[term].push((id, factor));
                    }
                    totals[id] = sum_bounds(terms, &bounds);
                }
                _ => node.for_each_operand(|operand, _| users[operand].push((id, 0))),
            }
        }
        let mut this = Self {
            variables: nodes
                .iter()
                .take_while(|node| matches!(node, Node::Variable))
                .count(),
            nodes,
            required,
            users,
            state: State {
                bounds,
                totals,
                widest: vec![i128::MAX; count],
                trail: Vec::new(),
                queue: (0..count).collect(),
                is_queued: vec![true; count],
            },
        };
        for &(id, interval) in &this.required {
            this.state.narrow(id, interval, &this.users)?;
        }
        this.propagate()?;
        this.state.trail = Vec::new();
        for (id, node) in this.nodes.iter().enumerate() {
            if let Node::Sum(terms, _) = node {
                let parts = terms
                    .iter()
                    .map(|&(term, factor)| scaled(this.state.bounds[term], factor));
                this.state.widest[id] = parts.map(|(low, high)| high - low).max().unwrap_or(0);
            }
        }
        Some(this)
    }

    /// As [`new`](Self::new), for nodes that must be true.
    pub(super) fn for_program(program: &Program, constraints: &[Id]) -> Option<Self> {
        let required = constraints.iter().map(|&id| (id, (1, 1))).collect();
        Self::new(program.nodes.clone(), program.bounds.clone(), required)
    }

    pub(super) fn bounds(&self, variable: Id) -> Interval {
        self.state.bounds[variable]
    }

    /// The present state, for [`backtrack`](Self::backtrack). It is 0 before anything is fixed.
    pub(super) fn mark(&self) -> usize {
        self.state.trail.len()
    }

    /// Fixes a variable, unless propagation then finds a conflict.
    pub(super) fn try_fix(&mut self, variable: Id, value: i128) -> bool {
        let mark = self.state.trail.len();
        let is_consistent = self.restrict(variable, (value, value)).is_some();
        if !is_consistent {
            self.backtrack(mark);
        }
        is_consistent
    }

    fn restrict(&mut self, variable: Id, interval: Interval) -> Option<()> {
        self.state.narrow(variable, interval, &self.users)?;
        self.propagate()
    }

    fn propagate(&mut self) -> Option<()> {
        let mut outcome = Some(());
        let mut revisions = REVISIONS_PER_NODE * self.nodes.len();
        while let Some(id) = self.state.queue.pop_front() {
            self.state.is_queued[id] = false;
            if outcome.is_some() && revisions > 0 {
                revisions -= 1;
                outcome = narrowing::revise(id, &self.nodes[id], &mut self.state, &self.users);
            }
        }
        outcome
    }

    pub(super) fn backtrack(&mut self, mark: usize) {
        while self.state.trail.len() > mark
            && let Some((id, old)) = self.state.trail.pop()
        {
            self.state.set(id, old, &self.users[id]);
        }
    }

    /// Whether the values of the variables meet the constraints.
    pub(super) fn holds_at(&self, point: &[i128]) -> bool {
        let mut values = Vec::with_capacity(self.nodes.len());
        values.extend_from_slice(point);
        for node in &self.nodes[self.variables..] {
            values.push(node.evaluate(&values));
        }
        self.required
            .iter()
            .all(|&(id, (low, high))| (low..=high).contains(&values[id]))
    }

    /// Finds up to `most` solutions. A `restriction` narrows one variable beforehand.
    ///
    /// `order` has every variable. One with a `wanted` value tries that, then the values below it
    /// from the nearest, then those above. Any other tries its values at random.
    pub(super) fn search(
        &mut self,
        order: &[Id],
        restriction: Option<(Id, Interval)>,
        wanted: impl Fn(Id) -> Option<i128>,
        most: usize,
        random: &mut Random,
    ) -> Outcome<Vec<Vec<i128>>> {
        let mut dead_ends = DEAD_ENDS + DEAD_ENDS_PER_VARIABLE * order.len() + 8 * (most - 1);
        let mut solutions = Vec::new();
        // Each branch is a position in `order`, a length of the trail, and an interval to try.
        let is_possible = restriction
            .is_none_or(|(variable, interval)| self.restrict(variable, interval).is_some());
        let mut branches =
            Vec::from_iter(is_possible.then_some((0, self.state.trail.len(), ANYTHING)));
        while solutions.len() < most
            && dead_ends > 0
            && let Some((position, mark, interval)) = branches.pop()
        {
            self.backtrack(mark);
            if order
                .get(position)
                .is_some_and(|&variable| self.restrict(variable, interval).is_none())
            {
                dead_ends -= 1;
                continue;
            }
            let is_open =
                |&position: &usize| self.bounds(order[position]).0 < self.bounds(order[position]).1;
            if let Some(position) = (position..order.len()).find(is_open) {
                let (variable, mark) = (order[position], self.state.trail.len());
                let parts = split(self.bounds(variable), wanted(variable), random);
                let parts = parts.into_iter().rev().filter(|part| part.0 <= part.1);
                branches.extend(parts.map(|part| (position, mark, part)));
                continue;
            }
            let point: Vec<_> = self.state.bounds[..self.variables]
                .iter()
                .map(|bounds| bounds.0)
                .collect();
            if self.holds_at(&point) {
                solutions.push(point);
            } else {
                dead_ends -= 1;
            }
        }
        self.backtrack(0);
        match (
            solutions.len() == most || branches.is_empty(),
            solutions.is_empty(),
        ) {
            (true, false) => Outcome::Found(solutions),
            (true, true) => Outcome::Refuted,
            (false, _) => Outcome::GaveUp,
        }
    }
}

/// Splits an interval into one value and two parts, which may be empty, in the order to try them.
fn split((low, high): Interval, wanted: Option<i128>, random: &mut Random) -> [Interval; 3] {
    let guess = wanted.map_or_else(
        || random.between(low, high),
        |wanted| wanted.clamp(low, high),
    );
    let (only, below, above) = ((guess, guess), (low, guess - 1), (guess + 1, high));
    let middle = low + (high - low) / 2;
    match wanted {
        // Halving the rest lets propagation refute a long gap in a few steps.
        Some(_) if guess == low => [only, (low + 1, middle), (middle + 1, high)],
        Some(_) if guess == high => [only, (middle + 1, high - 1), (low, middle)],
        None if random.between(low, high - 1) >= guess => [only, above, below],
        _ => [only, below, above],
    }
}
