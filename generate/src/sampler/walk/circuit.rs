//! One group's part of the program with a value at every node, kept up to date as variables move.

use std::collections::BTreeMap;

use crate::sampler::program::{Id, Interval, Node, Program, divided, sum_bounds, weighted_sum};
use crate::sampler::propagator::Propagator;
use crate::sampler::rows::{Kind, Row};

/// With more bands than this, they are only checked: solving for all their slacks is too slow.
const MOST_BANDS_WITH_SLACKS: usize = 4;

/// A slack variable, which turns a band or a congruence into an equation.
///
/// The other variables determine it, so it does not change the distribution.
struct Slack {
    variable: Id,
    row: usize,
    unit: i128,
}

pub(super) struct Circuit {
    /// The bounds of the variables: the group's members, then the slacks.
    pub(super) bounds: Vec<(i128, i128)>,
    pub(super) nodes: Vec<Node>,
    pub(super) rows: Vec<Row>,
    slacks: Vec<Slack>,
    /// The bounds of the nodes that follow the variables.
    inner_bounds: Vec<Interval>,
    /// For each row of distinct terms, how often each value occurs in it.
    occurrences: Vec<BTreeMap<i128, usize>>,
    /// For each variable, the nodes that depend on it, in order.
    pub(super) dependents: Vec<Vec<Id>>,
    /// For each node, the rows that have it as a term, with its coefficient.
    pub(super) uses: Vec<Vec<(usize, i128)>>,
    pub(super) values: Vec<i128>,
    pub(super) sums: Vec<i128>,
    broken: usize,
}

impl Circuit {
    pub(super) fn new(
        program: &Program,
        members: &[Id],
        all_bounds: &[(i128, i128)],
        all_rows: &[&Row],
    ) -> Self {
        let inner = inner_nodes(program, all_rows);
        let bands = all_rows.iter().filter(|row| row.kind == Kind::Band).count();
        let slack_for = |row: &Row| {
            slack_for(row, all_bounds)
                .filter(|_| row.kind != Kind::Band || bands <= MOST_BANDS_WITH_SLACKS)
        };
        let variables = members.len() + all_rows.iter().filter_map(|row| slack_for(row)).count();
        let local = |id: Id| match members.binary_search(&id) {
            Ok(member) => member,
            Err(_) => variables + inner.partition_point(|&other| other < id),
        };
        let mut nodes = vec![Node::Variable; variables];
        nodes.extend(inner.iter().map(|&id| program.nodes[id].renumbered(local)));

        let mut bounds: Vec<_> = members.iter().map(|&id| all_bounds[id]).collect();
        let (mut rows, mut slacks) = (Vec::new(), Vec::new());
        for old in all_rows {
            let mut row = Row::clone(old);
            row.terms.iter_mut().for_each(|term| term.0 = local(term.0));
            if let Some((unit, room)) = slack_for(old) {
                let variable = bounds.len();
                slacks.push(Slack {
                    variable,
                    row: rows.len(),
                    unit,
                });
                bounds.push(room);
                row.terms.push((variable, -unit));
                row.bounds.1 = row.bounds.0;
            }
            rows.push(row);
        }

        let mut uses = vec![Vec::new(); nodes.len()];
        for (index, row) in rows.iter().enumerate() {
            for &(id, factor) in &row.terms {
                uses[id].push((index, factor));
            }
        }
        let mut values: Vec<_> = bounds.iter().map(|bounds| bounds.0).collect();
        for node in &nodes[variables..] {
            values.push(node.evaluate(&values));
        }
        let mut circuit = Self {
            dependents: dependents(&nodes, variables),
            sums: rows
                .iter()
                .map(|row| weighted_sum(&row.terms, &values))
                .collect(),
            inner_bounds: inner.iter().map(|&id| all_bounds[id]).collect(),
            occurrences: vec![BTreeMap::new(); rows.len()],
            bounds,
            nodes,
            rows,
            slacks,
            uses,
            values,
            broken: 0,
        };
        circuit.count_repeats();
        circuit.broken = (0..circuit.rows.len())
            .filter(|&row| circuit.residual(row) != 0)
            .count();
        circuit
    }

    fn count_repeats(&mut self) {
        for (index, row) in self
            .rows
            .iter()
            .enumerate()
            .filter(|(_, row)| row.kind == Kind::Distinct)
        {
            self.sums[index] = row
                .terms
                .iter()
                .map(|term| occur(&mut self.occurrences[index], self.values[term.0]))
                .sum();
        }
    }

    /// The same constraints for a search. Returns `None` if propagation alone refutes them.
    pub(super) fn propagator(&self) -> Option<Propagator> {
        let (mut nodes, mut required) = (self.nodes.clone(), Vec::new());
        let mut bounds = [self.bounds.as_slice(), &self.inner_bounds].concat();
        for row in &self.rows {
            let (node, own, wanted) = match row.kind {
                Kind::Distinct => (
                    Node::Distinct(row.terms.iter().map(|term| term.0).collect()),
                    (0, 1),
                    (1, 1),
                ),
                _ => (
                    Node::Sum(row.terms.clone(), 0),
                    sum_bounds(&row.terms, &bounds),
                    row.bounds,
                ),
            };
            required.push((nodes.len(), wanted));
            nodes.push(node);
            bounds.push(own);
        }
        Propagator::new(nodes, bounds, required)
    }

    /// For each variable, the modulus of which a row fixes its remainder, or else 1.
    pub(super) fn moduli(&self) -> Vec<i128> {
        let mut moduli = vec![1; self.bounds.len()];
        for row in self.rows.iter().filter(|row| row.bounds.0 == row.bounds.1) {
            if let [(id, _)] = row.terms[..]
                && let Node::Modulo(variable, divisor) = self.nodes[id]
                && matches!(&self.nodes[divisor], Node::Sum(terms, _) if terms.is_empty())
                && let Some(modulus) = moduli.get_mut(variable)
            {
                *modulus = self.values[divisor].abs();
            }
        }
        moduli
    }

    pub(super) fn members(&self) -> usize {
        self.bounds.len() - self.slacks.len()
    }

    #[inline]
    pub(super) fn holds(&self) -> bool {
        self.broken == 0
    }

    /// What must be added to a row's sum for it to hold.
    #[inline]
    pub(super) fn residual(&self, row: usize) -> i128 {
        let (sum, (low, high)) = (self.sums[row], self.rows[row].bounds);
        sum.max(low).min(high) - sum
    }

    #[inline]
    pub(super) fn allows(&self, variable: Id, value: i128) -> bool {
        let (low, high) = self.bounds[variable];
        (low..=high).contains(&value)
    }

    /// The value must be within the variable's bounds.
    #[inline]
    pub(super) fn set(&mut self, variable: Id, value: i128) {
        if self.assign(variable, value) {
            for index in 0..self.dependents[variable].len() {
                let id = self.dependents[variable][index];
                self.assign(id, self.nodes[id].evaluate(&self.values));
            }
        }
    }

    /// Returns whether the value has changed.
    #[inline]
    fn assign(&mut self, id: Id, value: i128) -> bool {
        let old = std::mem::replace(&mut self.values[id], value);
        let change = value - old;
        if change == 0 {
            return false;
        }
        for &(row, factor) in &self.uses[id] {
            let (sum, (low, high)) = (&mut self.sums[row], self.rows[row].bounds);
            self.broken -= usize::from(!(low..=high).contains(sum));
            *sum += match self.rows[row].kind {
                Kind::Distinct => replace_occurrence(&mut self.occurrences[row], old, value),
                _ => factor * change,
            };
            self.broken += usize::from(!(low..=high).contains(sum));
        }
        true
    }

    /// Sets the members, and the slacks as near as can be to what their rows then need.
    pub(super) fn load(&mut self, point: &[i128]) {
        for (member, &value) in point.iter().enumerate() {
            self.set(member, value);
        }
        for index in 0..self.slacks.len() {
            let Slack {
                variable,
                row,
                unit,
            } = self.slacks[index];
            let (low, high) = self.bounds[variable];
            let value = self.values[variable] - self.residual(row) / unit;
            self.set(variable, value.clamp(low, high));
        }
    }

    /// Moves a variable up or down by one, calls `look` with the sign of that step, and moves it back.
    pub(super) fn with_unit_step<T>(
        &mut self,
        variable: Id,
        look: impl FnOnce(&Self, i128) -> T,
    ) -> T {
        let value = self.values[variable];
        let sign = if value < self.bounds[variable].1 {
            1
        } else {
            -1
        };
        self.set(variable, value + sign);
        let seen = look(self, sign);
        self.set(variable, value);
        seen
    }
}

/// Counts one more occurrence of a value. Returns 1 if it is a repeat, and 0 otherwise.
fn occur(occurrences: &mut BTreeMap<i128, usize>, value: i128) -> i128 {
    let count = occurrences.entry(value).or_default();
    *count += 1;
    (*count > 1).into()
}

/// Returns the change in the number of repeats.
fn replace_occurrence(occurrences: &mut BTreeMap<i128, usize>, old: i128, new: i128) -> i128 {
    let others = occurrences.remove(&old).expect("the old value was counted") - 1;
    if others > 0 {
        occurrences.insert(old, others);
    }
    occur(occurrences, new) - i128::from(others > 0)
}

/// The coefficient and the bounds of the slack that would make the row an equation.
fn slack_for(row: &Row, bounds: &[(i128, i128)]) -> Option<(i128, (i128, i128))> {
    let (low, high) = row.bounds;
    match row.kind {
        Kind::Plain | Kind::Distinct => None,
        Kind::Band => Some((1, (0, high - low))),
        Kind::Modulo(modulus) => {
            let (least, greatest) = sum_bounds(&row.terms, bounds);
            let (from, to) = divided((least - low, greatest - low), modulus);
            Some((modulus, (from, to.max(from))))
        }
    }
}

/// The nodes other than variables that the rows depend on, in order.
fn inner_nodes(program: &Program, rows: &[&Row]) -> Vec<Id> {
    let terms = rows.iter().flat_map(|row| &row.terms);
    let mut pending: std::collections::BinaryHeap<Id> = terms.map(|term| term.0).collect();
    let mut inner = Vec::new();
    while let Some(id) = pending.pop().filter(|&id| id >= program.variables) {
        if inner.last() != Some(&id) {
            inner.push(id);
            program.nodes[id].for_each_operand(|operand, _| pending.push(operand));
        }
    }
    inner.reverse();
    inner
}

fn dependents(nodes: &[Node], variables: usize) -> Vec<Vec<Id>> {
    let mut users = vec![Vec::new(); nodes.len()];
    for (id, node) in nodes.iter().enumerate() {
        node.for_each_operand(|operand, _| users[operand].push(id));
    }
    let mut last_reached_from = vec![None; nodes.len()];
    let reach = |variable: Id| {
        let (mut reached, mut pending) = (Vec::new(), users[variable].clone());
        while let Some(id) = pending.pop() {
            if last_reached_from[id].replace(variable) != Some(variable) {
                reached.push(id);
                pending.extend(&users[id]);
            }
        }
        reached.sort_unstable();
        reached
    };
    (0..variables).map(reach).collect()
}
