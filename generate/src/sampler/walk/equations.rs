//! The rows that moves keep true by construction, and the variables that they can be solved for.

use super::basis::{Basis, Trial};
use super::circuit::Circuit;
use crate::Random;
use crate::sampler::program::Id;
use crate::sampler::rows::Kind;

/// Further equations are only checked, because elimination takes cubic time.
const MOST_EQUATIONS: usize = 24;

pub(super) struct Equations {
    rows: Vec<usize>,
    /// The movable variables in which the equations are linear, for any values of the others.
    pub(super) linear: Vec<Id>,
    /// The other movable variables, such as the choice of a variant or one factor of a product.
    pub(super) structural: Vec<Id>,
    /// The linear variables whose slopes depend on structural ones.
    varying: Vec<Id>,
    /// For each variable, how much each equation's sum grows with it.
    slopes: Vec<i128>,
    /// The linear variables, of which the first `drawn` are in random order.
    order: Vec<Id>,
    drawn: usize,
    basis: Basis,
    residuals: Vec<i128>,
}

impl Equations {
    pub(super) fn new(circuit: &Circuit, movable: &[Id]) -> Self {
        let variables = circuit.bounds.len();
        let mut rows = Vec::new();
        let mut is_structural = vec![false; variables];
        for (index, row) in circuit.rows.iter().enumerate() {
            if row.bounds.0 != row.bounds.1
                || row.kind == Kind::Distinct
                || rows.len() == MOST_EQUATIONS
            {
                continue;
            }
            let linearity = linearity(circuit, &row.terms);
            if movable.iter().any(|&id| linearity[id] == Some(true)) {
                rows.push(index);
                for &id in movable {
                    is_structural[id] |= linearity[id] == Some(false);
                }
            }
        }
        let (structural, linear): (Vec<_>, Vec<_>) =
            movable.iter().partition(|&&id| is_structural[id]);
        let mut slopes = vec![0; variables * rows.len()];
        for (equation, &row) in rows.iter().enumerate() {
            for &(id, factor) in circuit.rows[row]
                .terms
                .iter()
                .filter(|term| term.0 < variables)
            {
                slopes[id * rows.len() + equation] = factor;
            }
        }
        let varies = |id: &Id| !rows.is_empty() && !circuit.dependents[*id].is_empty();
        Self {
            varying: linear.iter().copied().filter(varies).collect(),
            order: linear.clone(),
            drawn: 0,
            basis: Basis::new(rows.len()),
            residuals: vec![0; rows.len()],
            rows,
            linear,
            structural,
            slopes,
        }
    }

    /// This must be called after a structural variable has moved.
    pub(super) fn measure_slopes(&mut self, circuit: &mut Circuit) {
        for &variable in &self.varying {
            let slopes = &mut self.slopes[variable * self.rows.len()..];
            for (slope, &row) in slopes.iter_mut().zip(&self.rows) {
                *slope = circuit.sums[row];
            }
            circuit.with_unit_step(variable, |circuit, sign| {
                for (slope, &row) in slopes.iter_mut().zip(&self.rows) {
                    *slope = (circuit.sums[row] - *slope) * sign;
                }
            });
        }
    }

    pub(super) fn shuffle(&mut self) {
        self.drawn = 0;
    }

    /// Shuffles only as far as the order is read.
    #[inline]
    fn nth(&mut self, place: usize, random: &mut Random) -> Option<Id> {
        if place == self.drawn && place < self.order.len() {
            let other = place + random.below(self.order.len() - place);
            self.order.swap(place, other);
            self.drawn += 1;
        }
        self.order.get(place).copied()
    }

    #[inline]
    fn try_variable(&mut self, variable: Id) -> Trial<'_> {
        let height = self.rows.len();
        self.basis
            .try_column(&self.slopes[variable * height..][..height])
    }

    /// Finds steps for a few random variables that together change no equation.
    #[inline]
    pub(super) fn direction(
        &mut self,
        steps: &mut Vec<(Id, i128)>,
        random: &mut Random,
    ) -> Option<()> {
        self.shuffle();
        self.basis.clear();
        steps.clear();
        loop {
            let variable = self.nth(steps.len(), random)?;
            steps.push((variable, 0));
            match self.try_variable(variable) {
                Trial::Independent => {}
                Trial::Overflow => return None,
                Trial::Dependent(amounts) => {
                    for (step, &amount) in steps.iter_mut().zip(amounts) {
                        step.1 = amount;
                    }
                    steps.retain(|step| step.1 != 0);
                    return Some(());
                }
            }
        }
    }

    /// Finds the first variables in the present order for which the equations can be solved.
    pub(super) fn unknowns(&mut self, unknowns: &mut Vec<Id>, random: &mut Random) -> Option<()> {
        self.basis.clear();
        unknowns.clear();
        let mut place = 0;
        while !self.basis.is_full()
            && let Some(variable) = self.nth(place, random)
        {
            match self.try_variable(variable) {
                Trial::Independent => unknowns.push(variable),
                Trial::Dependent(_) => {}
                Trial::Overflow => return None,
            }
            place += 1;
        }
        Some(())
    }

    /// The steps of the last [`unknowns`](Self::unknowns) that make the equations hold, if they are integers.
    pub(super) fn solve<'a>(
        &'a mut self,
        circuit: &Circuit,
    ) -> Option<impl Iterator<Item = i128> + use<'a>> {
        for (residual, &row) in self.residuals.iter_mut().zip(&self.rows) {
            *residual = circuit.residual(row);
        }
        match self.basis.try_column(&self.residuals) {
            Trial::Dependent([steps @ .., residuals @ (1 | -1)]) => {
                Some(steps.iter().map(move |step| -step * residuals))
            }
            _ => None,
        }
    }
}

/// For each node that the sum depends on, whether it is linear in that node.
fn linearity(circuit: &Circuit, terms: &[(Id, i128)]) -> Vec<Option<bool>> {
    let mut linearity = vec![None; circuit.nodes.len()];
    for &(id, _) in terms {
        linearity[id] = Some(true);
    }
    for (id, node) in circuit.nodes.iter().enumerate().rev() {
        if let Some(is_linear) = linearity[id] {
            node.for_each_operand(|operand, in_operand| {
                *linearity[operand].get_or_insert(true) &= is_linear && in_operand;
            });
        }
    }
    linearity
}
