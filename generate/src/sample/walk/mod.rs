//! A random walk that never leaves the constraints.
//!
//! Each move is as likely as the move back, so in the long run the walk is at every point that it
//! can reach equally often.

mod basis;
mod circuit;
mod equations;
mod repair;

use rand::RngExt;

use super::program::{Id, Program};
use super::rows::{Row, divided};
use crate::Random;
use circuit::Circuit;
use equations::Equations;
use repair::Repair;

/// Steps that a walk takes to forget where it was put.
const SETTLING_STEPS: usize = 8;

/// Steps in a row without a move that count as being stuck.
const PATIENCE: usize = 3;

/// [`Walk::strides`] has this many bits after the point.
const STRIDE_BITS: u32 = 10;

pub(super) struct Walk {
    circuit: Circuit,
    equations: Equations,
    repair: Repair,
    /// The variables with more than one value.
    movable: Vec<Id>,
    /// For each member, the farthest that one step has taken it, fading with every step.
    strides: Vec<i128>,
    idle_steps: usize,
    // The rest is room for one move or step, kept to save allocations.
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
        Self {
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

    /// Whether bounds are all there is, so that every step is an independent draw.
    pub(super) fn is_unconstrained(&self) -> bool {
        self.circuit.rows.is_empty()
    }

    pub(super) fn is_stuck(&self) -> bool {
        self.idle_steps >= PATIENCE
    }

    /// Whether steps like the recent ones would hardly have led from `other` to here.
    pub(super) fn is_out_of_reach(&self, other: &[i128]) -> bool {
        let distances = self.point().iter().zip(other).map(|(a, b)| (a - b).abs());
        (distances.zip(&self.strides))
            .any(|(distance, stride)| distance << STRIDE_BITS > 8 * stride)
    }

    /// Looks for a first point, and says whether it has found one.
    pub(super) fn start(&mut self, random: &mut Random) -> bool {
        let anywhere = |&(low, high): &(i128, i128)| random.between(low, high);
        let point: Vec<_> = self.bounds().iter().map(anywhere).collect();
        self.circuit.load(&point);
        let is_found = self.repair.run(&mut self.circuit, None, random);
        self.equations.measure_slopes(&mut self.circuit);
        is_found
    }

    /// For a point that meets the constraints.
    pub(super) fn move_to(&mut self, point: &[i128]) {
        self.circuit.load(point);
        assert!(self.circuit.holds(), "the program agrees with Z3");
        self.equations.measure_slopes(&mut self.circuit);
    }

    /// Looks for a point near this one at which a member has the given value.
    pub(super) fn point_with(
        &mut self,
        member: Id,
        value: i128,
        random: &mut Random,
    ) -> Option<Vec<i128>> {
        let here = self.point().to_vec();
        self.circuit.set(member, value);
        let is_found = self.repair.run(&mut self.circuit, Some(member), random);
        let found = is_found.then(|| self.point().to_vec());
        self.circuit.load(&here);
        found
    }

    pub(super) fn settle(&mut self, random: &mut Random) {
        if !self.is_unconstrained() {
            for _ in 0..SETTLING_STEPS {
                self.step(random);
            }
        }
    }

    /// Makes enough moves to give most variables a chance, and says whether the point has changed.
    pub(super) fn step(&mut self, random: &mut Random) -> bool {
        if self.is_unconstrained() {
            for &variable in &self.movable {
                let (low, high) = self.circuit.bounds[variable];
                self.circuit.set(variable, random.between(low, high));
            }
            return true;
        }
        let members = self.circuit.members();
        self.before.clear();
        self.before.extend(&self.circuit.values[..members]);
        if !self.movable.is_empty() {
            for _ in 0..self.equations.linear.len().max(4) {
                self.slide(random);
            }
            for index in 0..self.equations.structural.len() {
                self.leap(self.equations.structural[index], random);
            }
            self.leap(self.any_variable(random), random);
            self.swap(random);
        }
        let mut has_moved = false;
        for (member, stride) in self.strides.iter_mut().enumerate() {
            let distance = (self.circuit.values[member] - self.before[member]).abs();
            *stride = (*stride - (*stride >> 5)).max(distance << STRIDE_BITS);
            has_moved |= distance > 0;
        }
        self.idle_steps = if has_moved { 0 } else { self.idle_steps + 1 };
        has_moved
    }

    fn any_variable(&self, random: &mut Random) -> Id {
        self.movable[random.below(self.movable.len())]
    }

    /// Goes to a random place on a line along which the equations hold.
    ///
    /// Each miss cuts the line short there, as in slice sampling.
    fn slide(&mut self, random: &mut Random) {
        if self
            .equations
            .direction(&mut self.changes, random)
            .is_none()
        {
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

    /// Redraws a variable and perhaps some more, and solves the equations anew.
    fn leap(&mut self, variable: Id, random: &mut Random) {
        self.changes.clear();
        if self.try_leap(variable, random).is_none() && !self.changes.is_empty() {
            for &(variable, old) in self.changes.iter().rev() {
                self.circuit.set(variable, old);
            }
            self.equations.measure_slopes(&mut self.circuit);
        }
    }

    fn try_leap(&mut self, mut variable: Id, random: &mut Random) -> Option<()> {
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
    /// redrawn, so that the move can be undone, and the rule of Metropolis and Hastings evens
    /// the chances out.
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

    /// A value at a random distance of a random magnitude, going round at the bounds.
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
