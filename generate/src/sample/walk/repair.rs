//! Local search for a point at which every row holds.

use rand::seq::SliceRandom;

use super::circuit::Circuit;
use crate::Random;
use crate::sample::program::Id;

const ROUNDS: usize = 32;

pub(super) struct Repair {
    /// The variables that are not fixed, each with the rows that depend on it.
    variables: Vec<(Id, Vec<usize>)>,
}

impl Repair {
    pub(super) fn new(circuit: &Circuit, movable: &[Id]) -> Self {
        let with_rows = |&variable: &Id| {
            let nodes = circuit.dependents[variable]
                .iter()
                .copied()
                .chain([variable]);
            let mut rows: Vec<_> = nodes
                .flat_map(|id| &circuit.uses[id])
                .map(|row| row.0)
                .collect();
            rows.sort_unstable();
            rows.dedup();
            (variable, rows)
        };
        Self {
            variables: movable.iter().map(with_rows).collect(),
        }
    }

    /// Whether it has found one, without moving the variable `kept`.
    pub(super) fn run(
        &mut self,
        circuit: &mut Circuit,
        kept: Option<Id>,
        random: &mut Random,
    ) -> bool {
        for _ in 0..ROUNDS {
            self.variables.shuffle(random);
            for (variable, rows) in &self.variables {
                if circuit.holds() {
                    return true;
                }
                if kept != Some(*variable) {
                    improve(circuit, *variable, rows, random);
                }
            }
        }
        circuit.holds()
    }
}

/// Moves a variable to where one of its broken rows would hold if that were linear.
fn improve(circuit: &mut Circuit, variable: Id, rows: &[usize], random: &mut Random) {
    let (front, back) = rows.split_at(random.below(rows.len() + 1));
    let Some(&row) = back.iter().chain(front).find(|&&row| circuit.gap(row) != 0) else {
        return;
    };
    let distance =
        |circuit: &Circuit| -> i128 { rows.iter().map(|&row| circuit.gap(row).abs()).sum() };
    let (old, (low, high)) = (circuit.values[variable], circuit.bounds[variable]);
    let (sum, gap, before) = (circuit.sums[row], circuit.gap(row), distance(circuit));
    let slope = circuit.nudged(variable, |circuit, sign| (circuit.sums[row] - sum) * sign);
    let (new, may_worsen) = match gap.checked_div(slope) {
        None => (random.between(low, high), false),
        // Overshooting gives the other variables another gap to try.
        Some(0) => (old + gap.signum() * slope.signum(), random.one_in(2)),
        Some(steps) => (old + steps, false),
    };
    circuit.set(variable, new.clamp(low, high));
    if !may_worsen && distance(circuit) > before {
        circuit.set(variable, old);
    }
}
