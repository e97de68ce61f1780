//! A random walk that never leaves the constraints.
//!
//! Each move is as likely as its reverse, so the stationary distribution is uniform over the points
//! that the walk can reach.

mod basis;
mod chain;
mod circuit;
mod equations;
mod repair;

use rand::RngExt;
use rand::seq::SliceRandom;

use super::Side;
use super::program::{ANYTHING, Id, LARGEST, Program, divided, greatest_common_divisor};
use super::propagator::{Outcome, Propagator};
use super::rows::{Kind, Row};
use crate::Random;
use chain::Chain;
use circuit::Circuit;
use equations::Equations;
use repair::Repair;

/// The steps that a walk takes to forget its starting point.
const BURN_IN_STEPS: usize = 8;

/// A walk is stuck after this many steps in a row without a move.
const MOST_IDLE_STEPS: usize = 3;

/// The searches that are made, each in a new order, before giving up on a point.
const SEARCH_ATTEMPTS: usize = 3;

/// [`Walk::strides`] holds fixed-point numbers with this many fractional bits.
const STRIDE_BITS: u32 = 10;

pub(super) struct Walk {
    circuit: Circuit,
    equations: Equations,
    repair: Repair,
    chains: Vec<Chain>,
    /// Each variable moves by multiples of its modulus.
    moduli: Vec<i128>,
    /// Whether the rows say no more than that all the members are sorted.
    is_one_chain: bool,
    /// Distinct values that fill their range can move only by swaps, so they get many.
    swaps_per_step: usize,
    /// The propagator is made on first use.
    propagator: Option<Propagator>,
    /// The variables with more than one value.
    movable: Vec<Id>,
    /// For each member, the farthest that one step has moved it. The value decays with every step.
    strides: Vec<i128>,
    idle_steps: usize,
    // The remaining fields are buffers for one move or step.
    before: Vec<i128>,
    changes: Vec<(Id, i128)>,
    old_unknowns: Vec<Id>,
    new_unknowns: Vec<Id>,
}

impl Walk {
    pub(super) fn new(
        program: &Program,
        members: &[Id],
        bounds: &[(i128, i128)],
        rows: &[&Row],
    ) -> Self {
        let circuit = Circuit::new(program, members, bounds, rows);
        let is_movable = |&id: &Id| circuit.bounds[id].0 < circuit.bounds[id].1;
        let movable: Vec<_> = (0..circuit.bounds.len()).filter(is_movable).collect();
        let chains = Chain::find_all(&circuit);
        let has_distinct = rows.iter().any(|row| row.kind == Kind::Distinct);
        Self {
            is_one_chain: matches!(&chains[..], [only] if only.len() == members.len() && only.len() == rows.len() + 1),
            chains,
            moduli: circuit.moduli(),
            swaps_per_step: if has_distinct { movable.len() } else { 1 },
            propagator: None,
            equations: Equations::new(&circuit, &movable),
            repair: Repair::new(&circuit, &movable),
            circuit,
            movable,
            strides: vec![0; members.len()],
            idle_steps: 0,
            before: Vec::new(),
            changes: Vec::new(),
            old_unknowns: Vec::new(),
            new_unknowns: Vec::new(),
        }
    }

    pub(super) fn point(&self) -> &[i128] {
        &self.circuit.values[..self.circuit.members()]
    }

    pub(super) fn bounds(&self) -> &[(i128, i128)] {
        &self.circuit.bounds[..self.circuit.members()]
    }

    /// Whether each step is an independent draw, so that restarts are of no use.
    pub(super) fn draws_independently(&self) -> bool {
        self.is_one_chain
    }

    pub(super) fn is_stuck(&self) -> bool {
        self.idle_steps >= MOST_IDLE_STEPS
    }

    /// Whether steps like the recent ones would hardly have led from `other` to here.
    pub(super) fn is_out_of_reach(&self, other: &[i128]) -> bool {
        let distances = self.point().iter().zip(other).map(|(a, b)| (a - b).abs());
        (distances.zip(&self.strides))
            .any(|(distance, stride)| distance << STRIDE_BITS > 8 * stride)
    }

    /// Looks for a first point, and says whether it has found one.
    pub(super) fn start_by_local_search(&mut self, random: &mut Random) -> bool {
        let anywhere = |&(low, high): &(i128, i128)| random.between(low, high);
        let point: Vec<_> = self.bounds().iter().map(anywhere).collect();
        self.circuit.load(&point);
        for chain in &mut self.chains {
            chain.draw(0..chain.len(), &mut self.circuit, random);
        }
        let is_found = self.repair.run(&mut self.circuit, None, random);
        self.equations.measure_slopes(&mut self.circuit);
        is_found
    }

    fn propagator(&mut self) -> Option<&mut Propagator> {
        if self.propagator.is_none() {
            self.propagator = self.circuit.propagator();
        }
        self.propagator.as_mut()
    }

    /// Searches for a random point, with one member at an extreme if that is asked for.
    pub(super) fn search(
        &mut self,
        extreme: Option<(Id, Side)>,
        random: &mut Random,
    ) -> Outcome<Vec<i128>> {
        let members = self.circuit.members();
        let mut order: Vec<_> = (0..self.circuit.bounds.len()).collect();
        let Some(propagator) = self.propagator() else {
            return Outcome::Refuted;
        };
        let wanted = |id| {
            extreme
                .filter(|extreme| extreme.0 == id)
                .map(|extreme| extreme.1.of(ANYTHING))
        };
        for _ in 0..SEARCH_ATTEMPTS {
            order[..members].shuffle(random);
            order[..members].sort_by_key(|&id| wanted(id).is_none());
            match propagator.search(&order, None, wanted, 1, random) {
                Outcome::Found(points) => return Outcome::Found(points[0][..members].to_vec()),
                Outcome::Refuted => return Outcome::Refuted,
                Outcome::GaveUp => {}
            }
        }
        Outcome::GaveUp
    }

    /// Searches for any point. Trying the least or the greatest values first finds those of tight
    /// constraints, such as many distinct items with a small sum, which random guesses miss.
    pub(super) fn search_for_any(&mut self, random: &mut Random) -> Outcome<Vec<i128>> {
        let mut outcome = self.search(None, random);
        let (members, order): (_, Vec<_>) = (
            self.circuit.members(),
            (0..self.circuit.bounds.len()).collect(),
        );
        for wanted in [-LARGEST, LARGEST] {
            if let (Outcome::GaveUp, Some(propagator)) = (&outcome, &mut self.propagator) {
                outcome = match propagator.search(&order, None, |_| Some(wanted), 1, random) {
                    Outcome::Found(points) => Outcome::Found(points[0][..members].to_vec()),
                    Outcome::Refuted => Outcome::Refuted,
                    Outcome::GaveUp => Outcome::GaveUp,
                };
            }
        }
        outcome
    }

    /// Lists the points in ascending order. It stops at one more than `limit`.
    pub(super) fn enumerate(&mut self, limit: usize) -> Outcome<Vec<Vec<i128>>> {
        let members = self.circuit.members();
        let order: Vec<_> = (0..self.circuit.bounds.len()).collect();
        let Some(propagator) = self.propagator() else {
            return Outcome::Refuted;
        };
        let mut outcome = propagator.search(
            &order,
            None,
            |_| Some(-LARGEST),
            limit + 1,
            &mut Random::new(0),
        );
        if let Outcome::Found(points) = &mut outcome {
            for point in points {
                point.truncate(members);
            }
        }
        outcome
    }

    /// The point must meet the constraints.
    pub(super) fn move_to(&mut self, point: &[i128]) {
        self.circuit.load(point);
        assert!(self.circuit.holds(), "the point is a solution");
        self.equations.measure_slopes(&mut self.circuit);
    }

    /// Looks for a point near this one at which a member has the given value.
    pub(super) fn point_with(
        &mut self,
        member: Id,
        value: i128,
        random: &mut Random,
    ) -> Option<Vec<i128>> {
        // Local search would have to push a sorted run aside one variable at a time.
        if !self.chains.is_empty() {
            return None;
        }
        let here = self.point().to_vec();
        self.circuit.set(member, value);
        let is_found = self.repair.run(&mut self.circuit, Some(member), random);
        let found = is_found.then(|| self.point().to_vec());
        self.circuit.load(&here);
        found
    }

    pub(super) fn burn_in(&mut self, random: &mut Random) {
        for _ in 0..BURN_IN_STEPS {
            if self.redraw_whole_chain(random) {
                return;
            }
            self.step(random);
        }
    }

    fn redraw_whole_chain(&mut self, random: &mut Random) -> bool {
        self.is_one_chain
            && self.chains[0].redraw(0..self.circuit.members(), &mut self.circuit, random)
    }

    /// Makes enough moves to give most variables a chance to change.
    pub(super) fn step(&mut self, random: &mut Random) {
        if self.redraw_whole_chain(random) {
            return;
        }
        let members = self.circuit.members();
        self.before.clear();
        self.before.extend(&self.circuit.values[..members]);
        if !self.movable.is_empty() {
            for _ in 0..self.equations.linear.len().max(4) {
                self.move_along_line(random);
            }
            for index in 0..self.equations.structural.len() {
                self.redraw_and_solve(self.equations.structural[index], random);
            }
            self.redraw_and_solve(self.any_variable(random), random);
            for _ in 0..self.swaps_per_step {
                self.swap(random);
            }
            self.redraw_runs(random);
        }
        let mut has_moved = false;
        for (member, stride) in self.strides.iter_mut().enumerate() {
            let distance = (self.circuit.values[member] - self.before[member]).abs();
            *stride = (*stride - (*stride >> 5)).max(distance << STRIDE_BITS);
            has_moved |= distance > 0;
        }
        self.idle_steps = if has_moved { 0 } else { self.idle_steps + 1 };
    }

    /// Redraws each chain whole, and then a random run of it.
    fn redraw_runs(&mut self, random: &mut Random) {
        let mut has_moved = false;
        for chain in &mut self.chains {
            let (a, b) = (random.below(chain.len()), random.below(chain.len()));
            for run in [0..chain.len(), a.min(b)..a.max(b) + 1] {
                has_moved |= chain.redraw(run, &mut self.circuit, random);
            }
        }
        if has_moved {
            self.equations.measure_slopes(&mut self.circuit);
        }
    }

    fn any_variable(&self, random: &mut Random) -> Id {
        self.movable[random.below(self.movable.len())]
    }

    /// Goes to a random place on a line along which the equations hold.
    ///
    /// A rejected point becomes the new end of the line, as in slice sampling.
    fn move_along_line(&mut self, random: &mut Random) {
        if self
            .equations
            .direction(&mut self.changes, random)
            .is_none()
        {
            return;
        }
        if self.stretch_to_moduli().is_none() {
            return;
        }
        let circuit = &mut self.circuit;
        let (mut first, mut last) = (i128::MIN, i128::MAX);
        for &(variable, step) in &self.changes {
            let (value, (low, high)) = (circuit.values[variable], circuit.bounds[variable]);
            let room = divided((low - value, high - value), step);
            (first, last) = (first.max(room.0), last.min(room.1));
        }
        let mut at = 0;
        loop {
            let next = random.between(first, last);
            for &(variable, step) in &self.changes {
                circuit.set(variable, circuit.values[variable] + (next - at) * step);
            }
            at = next;
            if circuit.holds() {
                return;
            }
            if at < 0 {
                first = at + 1;
            } else {
                last = at - 1;
            }
        }
    }

    /// Scales the direction so that each step is a multiple of its variable's modulus.
    #[inline]
    fn stretch_to_moduli(&mut self) -> Option<()> {
        for index in 0..self.changes.len() {
            let (variable, step) = self.changes[index];
            let modulus = self.moduli[variable];
            if modulus > 1 {
                let factor = modulus / greatest_common_divisor(step.abs(), modulus);
                for change in &mut self.changes {
                    change.1 = change.1.checked_mul(factor)?;
                }
            }
        }
        Some(())
    }

    /// Redraws a variable and perhaps some more, and solves the equations anew.
    fn redraw_and_solve(&mut self, variable: Id, random: &mut Random) {
        self.changes.clear();
        if self.try_redraw_and_solve(variable, random).is_none() && !self.changes.is_empty() {
            for &(variable, old) in self.changes.iter().rev() {
                self.circuit.set(variable, old);
            }
            self.equations.measure_slopes(&mut self.circuit);
        }
    }

    fn try_redraw_and_solve(&mut self, mut variable: Id, random: &mut Random) -> Option<()> {
        self.equations.shuffle();
        self.equations.unknowns(&mut self.old_unknowns, random)?;
        loop {
            let value = self.other_value(variable, random);
            self.change(variable, value);
            if !random.one_in(3) {
                break;
            }
            variable = self.any_variable(random);
        }
        self.equations.measure_slopes(&mut self.circuit);
        self.equations.unknowns(&mut self.new_unknowns, random)?;
        if self.old_unknowns != self.new_unknowns {
            self.exchange_unknowns(random)?;
        }
        let steps = self.equations.solve(&self.circuit)?;
        for (&unknown, step) in self.new_unknowns.iter().zip(steps) {
            let old = self.circuit.values[unknown];
            let new = old.checked_add(step);
            let new = new.filter(|&new| self.circuit.allows(unknown, new))?;
            self.changes.push((unknown, old));
            self.circuit.set(unknown, new);
        }
        self.circuit.holds().then_some(())
    }

    /// A change of variant brings other variables into the equations. Those that leave are
    /// redrawn, so that the move can be undone, and a Metropolis-Hastings acceptance test keeps
    /// the distribution uniform.
    fn exchange_unknowns(&mut self, random: &mut Random) -> Option<()> {
        #[allow(clippy::cast_precision_loss, reason = "it is for a probability")]
        let size = |(low, high): (i128, i128)| (high - low + 1) as f64;
        let mut odds = 1.0;
        for index in 0..self.old_unknowns.len() {
            let unknown = self.old_unknowns[index];
            let (low, high) = self.circuit.bounds[unknown];
            odds *= size((low, high));
            if !self.new_unknowns.contains(&unknown) {
                self.change(unknown, random.between(low, high));
            }
        }
        for &unknown in &self.new_unknowns {
            odds /= size(self.circuit.bounds[unknown]);
        }
        (random.random::<f64>() < odds).then_some(())
    }

    fn change(&mut self, variable: Id, value: i128) {
        self.changes.push((variable, self.circuit.values[variable]));
        self.circuit.set(variable, value);
    }

    /// A value at a random distance of a random magnitude, wrapping around at the bounds.
    fn other_value(&self, variable: Id, random: &mut Random) -> i128 {
        let (low, high) = self.circuit.bounds[variable];
        let width = high - low;
        let shift = random.random_range(0..=width.ilog2());
        let farthest = if random.one_in(2) {
            width
        } else {
            width >> shift
        };
        let distance = random.between(0, farthest);
        let ahead = if random.one_in(2) {
            distance
        } else {
            width + 1 - distance
        };
        let value = self.circuit.values[variable] + ahead;
        if value > high {
            value - width - 1
        } else {
            value
        }
    }

    /// Exchanges two values, which is how a walk gets from one permutation to another.
    fn swap(&mut self, random: &mut Random) {
        let (a, b) = (self.any_variable(random), self.any_variable(random));
        let (first, second) = (self.circuit.values[a], self.circuit.values[b]);
        if first == second || !self.circuit.allows(a, second) || !self.circuit.allows(b, first) {
            return;
        }
        self.circuit.set(a, second);
        self.circuit.set(b, first);
        if self.circuit.holds() {
            self.equations.measure_slopes(&mut self.circuit);
        } else {
            self.circuit.set(a, first);
            self.circuit.set(b, second);
        }
    }
}
