//! Local search for a point at which every row holds.

use rand::seq::SliceRandom;

use super::circuit::Circuit;
use crate::Random;
use crate::sampler::program::Id;
use crate::sampler::rows::Kind;

const ROUNDS: usize = 32;

/// The search ends after this many rounds in a row that bring it no nearer.
const MOST_IDLE_ROUNDS: usize = 3;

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

    /// Returns whether it has found such a point. It does not move the variable `kept`.
    pub(super) fn run(
        &mut self,
        circuit: &mut Circuit,
        kept: Option<Id>,
        random: &mut Random,
    ) -> bool {
        let (mut nearest, mut idle_rounds) = (i128::MAX, 0);
        for _ in 0..ROUNDS {
            let distance = (0..circuit.rows.len())
                .map(|row| circuit.residual(row).abs())
                .sum();
            idle_rounds = if distance < nearest {
                0
            } else {
                idle_rounds + 1
            };
            nearest = nearest.min(distance);
            if idle_rounds == MOST_IDLE_ROUNDS {
                break;
            }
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
    let Some(&row) = back
        .iter()
        .chain(front)
        .find(|&&row| circuit.residual(row) != 0)
    else {
        return;
    };
    let distance =
        |circuit: &Circuit| -> i128 { rows.iter().map(|&row| circuit.residual(row).abs()).sum() };
    let (old, (low, high)) = (circuit.values[variable], circuit.bounds[variable]);
    let (sum, residual, before) = (circuit.sums[row], circuit.residual(row), distance(circuit));
    let slope = match circuit.rows[row].kind {
        Kind::Distinct => 0,
        _ => circuit.with_unit_step(variable, |circuit, sign| (circuit.sums[row] - sum) * sign),
    };
    let (new, may_worsen) = match residual.checked_div(slope) {
        None => (random.between(low, high), false),
        // Overshooting gives the other variables another residual to try.
        Some(0) => (old + residual.signum() * slope.signum(), random.one_in(2)),
        Some(steps) => (old + steps, false),
    };
    circuit.set(variable, new.clamp(low, high));
    if !may_worsen && distance(circuit) > before {
        circuit.set(variable, old);
    }
}
