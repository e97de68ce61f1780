//! Splits constraints into bounds on variables and *rows*, which are bounds on weighted sums.

use std::collections::BTreeMap;

use super::program::{
    Id, LARGEST, Node, Program, divided, greatest_common_divisor, intersection, scaled, sum_bounds,
};

/// A smaller modulus gets no equation, because a walk hits its multiples by chance at less cost.
const SMALLEST_MODULUS: i128 = 17;

const NARROWING_PASSES: usize = 2;

/// Bounds on a weighted sum of nodes.
#[derive(Debug, Clone)]
pub(super) struct Row {
    pub(super) terms: Vec<(Id, i128)>,
    pub(super) bounds: (i128, i128),
    pub(super) kind: Kind,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// An equation, or an inequality on one side.
    Plain,
    /// An inequality on both sides.
    Band,
    /// A congruence with this modulus.
    Modulo(i128),
    /// The terms differ from each other. In place of a sum, the row counts the repeats.
    Distinct,
}

/// Variables, and the rows that tie them together.
pub(super) type Tied<'a> = (Vec<Id>, Vec<&'a Row>);

pub(super) struct System {
    /// The bounds of each node.
    pub(super) bounds: Vec<(i128, i128)>,
    rows: Vec<Row>,
}

impl System {
    /// Returns `None` if the constraints plainly contradict each other.
    pub(super) fn new(program: &Program, constraints: &[Id]) -> Option<Self> {
        let mut system = Self {
            bounds: program.bounds.clone(),
            rows: Vec::new(),
        };
        let mut sums = BTreeMap::new();
        let mut required = vec![(-LARGEST, LARGEST); program.nodes.len()];
        for &id in constraints {
            required[id] = (1, 1);
        }
        // Users come after their operands, so each node is seen with all that is required of it.
        for id in (0..required.len()).rev() {
            let bounds = intersection(required[id], program.bounds[id])?;
            if id < program.variables {
                system.bounds[id] = bounds;
            } else if bounds != program.bounds[id] {
                system.require(program, id, bounds, &mut required, &mut sums)?;
            }
        }
        for (terms, bounds) in sums {
            system.add_sum(terms, bounds)?;
        }
        for _ in 0..NARROWING_PASSES {
            // Bounds travel the whole length of a sorted run in one pass each way.
            let forwards = system.narrow(program.variables)?;
            system.rows.reverse();
            let backwards = system.narrow(program.variables)?;
            system.rows.reverse();
            if !forwards && !backwards {
                break;
            }
        }
        Some(system)
    }

    /// Passes a requirement on to the node's operands, or makes it a row.
    fn require(
        &mut self,
        program: &Program,
        id: Id,
        (low, high): (i128, i128),
        required: &mut [(i128, i128)],
        sums: &mut BTreeMap<Vec<(Id, i128)>, (i128, i128)>,
    ) -> Option<()> {
        let mut pass_on = |id: Id, bounds| {
            required[id] = intersection(required[id], bounds)?;
            Some(())
        };
        let (least, greatest) = program.bounds[id];
        let (mut terms, mut bounds) = match program.nodes[id] {
            Node::Within(a, from, to) if low == 1 => return pass_on(a, (from, to)),
            Node::Within(a, from, to) if from == program.bounds[a].0 => {
                return pass_on(a, (to + 1, LARGEST));
            }
            Node::Within(a, from, to) if to == program.bounds[a].1 => {
                return pass_on(a, (-LARGEST, from - 1));
            }
            // The remainder of a single variable needs no equation: a walk steps by the modulus.
            Node::Modulo(a, b)
                if low == high
                    && a >= program.variables
                    && program.bounds[b].0 >= SMALLEST_MODULUS =>
            {
                let Some(modulus) = program.as_constant(b) else {
                    return self.add_sum(vec![(id, 1)], (low, high));
                };
                let (terms, constant) = match &program.nodes[a] {
                    Node::Sum(terms, constant) if !terms.is_empty() => (terms.clone(), *constant),
                    _ => (vec![(a, 1)], 0),
                };
                self.rows.push(Row {
                    terms,
                    bounds: (low - constant, low - constant),
                    kind: Kind::Modulo(modulus),
                });
                return Some(());
            }
            Node::Distinct(ref operands) if low == 1 => {
                let terms = operands.iter().map(|&id| (id, 1)).collect();
                self.rows.push(Row {
                    terms,
                    bounds: (0, 0),
                    kind: Kind::Distinct,
                });
                return Some(());
            }
            // A sum at its extreme has every term at its extreme. This splits `&&`.
            Node::Sum(ref terms, _) if low == greatest || high == least => {
                return terms.iter().try_for_each(|&(term, factor)| {
                    let (from, to) = program.bounds[term];
                    let is_greatest = (factor > 0) == (low == greatest);
                    let value = if is_greatest { to } else { from };
                    pass_on(term, (value, value))
                });
            }
            Node::Sum(ref terms, constant) => (terms.clone(), (low - constant, high - constant)),
            _ => (vec![(id, 1)], (low, high)),
        };
        match *terms.as_slice() {
            [(only, factor)] if only != id => return pass_on(only, divided(bounds, factor)),
            [(_, ..0), ..] => {
                for term in &mut terms {
                    term.1 = -term.1;
                }
                bounds = scaled(bounds, -1);
            }
            _ => {}
        }
        let merged = sums.entry(terms).or_insert(bounds);
        *merged = intersection(*merged, bounds)?;
        Some(())
    }

    fn add_sum(&mut self, mut terms: Vec<(Id, i128)>, bounds: (i128, i128)) -> Option<()> {
        // Dividing out a common factor rounds the bounds inwards, which refutes `2x + 2y == 7`.
        let factor = terms.iter().fold(0, |common, term| {
            greatest_common_divisor(term.1.abs(), common)
        });
        for term in &mut terms {
            term.1 /= factor;
        }
        let bounds = divided(bounds, factor);
        let (least, greatest) = sum_bounds(&terms, &self.bounds);
        let (low, high) = intersection(bounds, (least, greatest))?;
        let is_band = least < low && low < high && high < greatest;
        if (low, high) != (least, greatest) {
            self.rows.push(Row {
                terms,
                bounds: (low, high),
                kind: if is_band { Kind::Band } else { Kind::Plain },
            });
        }
        Some(())
    }

    /// Narrows each variable to the values that the other terms of its rows can make up for.
    /// Returns whether any bound has changed.
    fn narrow(&mut self, variables: usize) -> Option<bool> {
        let mut changed = false;
        for row in &self.rows {
            if matches!(row.kind, Kind::Modulo(_) | Kind::Distinct) {
                continue;
            }
            let (least, greatest) = sum_bounds(&row.terms, &self.bounds);
            for &(id, factor) in row.terms.iter().filter(|term| term.0 < variables) {
                let own = scaled(self.bounds[id], factor);
                let room = (
                    row.bounds.0 - (greatest - own.1),
                    row.bounds.1 - (least - own.0),
                );
                let narrowed = intersection(self.bounds[id], divided(room, factor))?;
                changed |= narrowed != std::mem::replace(&mut self.bounds[id], narrowed);
            }
        }
        Some(changed)
    }

    /// The variables that rows tie together, with those rows, and then the variables in no row.
    pub(super) fn groups(&self, program: &Program) -> (Vec<Tied<'_>>, Vec<Id>) {
        let mut sets = DisjointSets((0..program.nodes.len()).collect());
        let mut is_used = vec![false; program.nodes.len()];
        for row in &self.rows {
            for &(id, _) in &row.terms {
                is_used[id] = true;
                sets.join(id, row.terms[0].0);
            }
        }
        for (id, node) in program.nodes.iter().enumerate().rev() {
            if is_used[id] {
                node.for_each_operand(|operand, _| {
                    if operand < program.variables || program.as_constant(operand).is_none() {
                        is_used[operand] = true;
                        sets.join(id, operand);
                    }
                });
            }
        }
        let mut groups = BTreeMap::<Id, Tied<'_>>::new();
        let (tied, unconstrained): (Vec<_>, _) =
            (0..program.variables).partition(|&id| is_used[id]);
        for id in tied {
            groups.entry(sets.find(id)).or_default().0.push(id);
        }
        for row in &self.rows {
            let group = groups.entry(sets.find(row.terms[0].0)).or_default();
            group.1.push(row);
        }
        (groups.into_values().collect(), unconstrained)
    }
}

/// Each set is named after its least member.
struct DisjointSets(Vec<Id>);

impl DisjointSets {
    fn find(&mut self, mut id: Id) -> Id {
        while self.0[id] != id {
            self.0[id] = self.0[self.0[id]];
            id = self.0[id];
        }
        id
    }

    fn join(&mut self, a: Id, b: Id) {
        let (a, b) = (self.find(a), self.find(b));
        self.0[a.max(b)] = a.min(b);
    }
}
