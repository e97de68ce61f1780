//! Translates terms into a program.

use std::collections::HashMap;

use z3_dsl::View;
use z3_dsl::prelude::*;

use super::program::{Id, LARGEST, Program};
use super::{Axis, Coordinate};

pub(super) struct Compiler {
    program: Program,
    known: HashMap<DynTerm, Id>,
    /// The keys of `known` past the variables, oldest first.
    history: Vec<DynTerm>,
}

#[derive(Clone, Copy)]
pub(super) struct Mark {
    nodes: usize,
    terms: usize,
}

impl Compiler {
    /// Returns `None` unless the coordinates are different variables of sort `Int` or `Bool`.
    pub(super) fn new(coordinates: &[Coordinate]) -> Option<Self> {
        let mut known = HashMap::new();
        for (id, coordinate) in coordinates.iter().enumerate() {
            let term = match &coordinate.axis {
                Axis::Int(x) => DynTerm::from(x),
                Axis::Bool(x) => x.into(),
                Axis::Bits(_) | Axis::Real(_) => return None,
            };
            if !matches!(term.view(), View::Variable(_)) || known.insert(term, id).is_some() {
                return None;
            }
        }
        Some(Self {
            program: Program::new(coordinates.iter().map(|x| x.bounds).collect()),
            known,
            history: Vec::new(),
        })
    }

    pub(super) fn program(&self) -> &Program {
        &self.program
    }

    pub(super) fn mark(&self) -> Mark {
        Mark {
            nodes: self.program.nodes.len(),
            terms: self.history.len(),
        }
    }

    pub(super) fn restore(&mut self, mark: Mark) {
        self.program.truncate(mark.nodes);
        for term in self.history.drain(mark.terms..) {
            self.known.remove(&term);
        }
    }

    /// Returns `None` if the term has a variable, a sort or an operator that a program cannot express.
    pub(super) fn compile(&mut self, root: &DynTerm) -> Option<Id> {
        let mut pending = vec![(root.clone(), None)];
        while let Some((term, view)) = pending.pop() {
            if self.known.contains_key(&term) {
                continue;
            }
            let id = match view {
                Some(view) => self.translate(&view)?,
                None => {
                    let view = term.view();
                    let operands = match &view {
                        View::Operation { operands, .. } => operands.clone(),
                        _ => Vec::new(),
                    };
                    pending.push((term, Some(view)));
                    pending.extend(operands.into_iter().map(|operand| (operand, None)));
                    continue;
                }
            };
            self.known.insert(term.clone(), id);
            self.history.push(term);
        }
        Some(self.known[root])
    }

    fn translate(&mut self, view: &View) -> Option<Id> {
        match view {
            View::Literal(Value::Bool(truth)) => self.program.constant((*truth).into()),
            View::Literal(Value::Int(number)) => self.program.constant(number.try_into().ok()?),
            View::Operation {
                operator,
                indices,
                operands,
            } => {
                let operands: Vec<_> = operands.iter().map(|term| self.known[term]).collect();
                apply(&mut self.program, operator, indices, &operands)
            }
            _ => None,
        }
    }
}

fn apply(program: &mut Program, operator: &str, indices: &[i64], operands: &[Id]) -> Option<Id> {
    let each = |factor| operands.iter().map(move |&id| (id, factor));
    let count = i128::try_from(operands.len()).ok()?;
    let mut compare = |terms: &[(Id, i128)], low, high| {
        let sum = program.sum(terms.iter().copied(), 0)?;
        program.within(sum, low, high)
    };
    let all: Vec<_> = each(1).collect();
    match (operator, indices, operands) {
        ("=" | "iff", _, &[a, b]) => compare(&[(a, 1), (b, -1)], 0, 0),
        ("<=" | "=>", _, &[a, b]) | (">=", _, &[b, a]) => compare(&[(b, 1), (a, -1)], 0, LARGEST),
        ("<", _, &[a, b]) | (">", _, &[b, a]) => compare(&[(b, 1), (a, -1)], 1, LARGEST),
        ("and", ..) => compare(&all, count, count),
        ("or", ..) => compare(&all, 1, count),
        ("xor", _, [_, _]) => compare(&all, 1, 1),
        ("at-most", &[bound], _) => compare(&all, 0, bound.into()),
        ("at-least", &[bound], _) => compare(&all, bound.into(), count),
        ("pbeq" | "pble" | "pbge", &[bound, ref weights @ ..], _)
            if weights.len() == operands.len() =>
        {
            let weights = weights.iter().map(|&weight| weight.into());
            let terms: Vec<_> = operands.iter().copied().zip(weights).collect();
            let low = if operator == "pble" {
                -LARGEST
            } else {
                bound.into()
            };
            let high = if operator == "pbge" {
                LARGEST
            } else {
                bound.into()
            };
            compare(&terms, low, high)
        }
        ("distinct", ..) => program.distinct(operands),
        ("not", _, &[a]) => program.sum([(a, -1)], 1),
        ("ite", _, &[condition, a, b]) => program.choose(condition, a, b),
        ("+", ..) => program.sum(all, 0),
        ("-", _, [_]) => program.sum(each(-1), 0),
        ("-", _, &[first, ..]) => program.sum(each(-1).skip(1).chain([(first, 1)]), 0),
        ("*", _, [first, rest @ ..]) => rest.iter().try_fold(*first, |a, &b| program.product(a, b)),
        ("div", _, &[a, b]) => program.quotient(a, b),
        ("mod", _, &[a, b]) => program.modulo(a, b),
        ("rem", _, &[a, b]) => program.remainder(a, b),
        _ => None,
    }
}
