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

#[cfg(test)]
mod tests {
    use z3_dsl::prelude::*;
    use z3_dsl_syntax::operators::smtlib_operators;

    use super::{Axis, Compiler, Coordinate};

    /// The value of a term at a point according to its program, if it has one.
    fn evaluate(term: &DynTerm, coordinates: &[Coordinate], point: &[i128]) -> Option<i128> {
        let mut compiler = Compiler::new(coordinates)?;
        let (id, mut values) = (compiler.compile(term)?, point.to_vec());
        for node in &compiler.program().nodes[point.len()..] {
            values.push(node.evaluate(&values));
        }
        Some(values[id])
    }

    #[test]
    fn every_operator_on_integers_and_booleans_is_evaluated_as_z3_does() -> z3_dsl::Result<()> {
        declare!(x: Int, y: Int, z: Int);
        let coordinates = [(&x, (-9, 9)), (&y, (-4, -1)), (&z, (1, 5))];
        let coordinates = coordinates.map(|(x, bounds)| Coordinate {
            axis: Axis::Int(x.clone()),
            bounds,
            enclosure: None,
        });
        let [p, q, r] = [smt!(x > 0), smt!(y < -2), smt!(z == 3)].map(DynTerm::from);
        let points = [[7, -3, 3], [-7, -2, 5], [-1, -1, 3], [4, -4, 2]];
        let models = points.map(|[a, b, c]| {
            let mut solver = Solver::new();
            solver.assert(smt!(x == a && y == b && z == c)).unwrap();
            solver.solve().unwrap().unwrap()
        });
        let [x, y, z] = [x, y, z].map(DynTerm::from);
        let uses: [&[&DynTerm]; 8] = [
            &[&x],
            &[&x, &y],
            &[&x, &z],
            &[&x, &y, &z],
            &[&p],
            &[&p, &q],
            &[&p, &q, &r],
            &[&p, &x, &y],
        ];
        let mut unsupported = std::collections::BTreeSet::new();
        for operator in smtlib_operators() {
            for operands in uses {
                let indices = &[3, 2, 1, 2][..operator.index_count.unwrap_or(1 + operands.len())];
                let Ok(term) =
                    DynTerm::apply_indexed(operator.name(), indices, operands.iter().copied())
                else {
                    continue;
                };
                let Ok(as_integer) = term
                    .cast::<Int>()
                    .or_else(|_| term.cast::<Bool>().map(|truth| smt!(truth as Int)))
                else {
                    continue;
                };
                for (point, model) in points.iter().zip(&models) {
                    match evaluate(&term, &coordinates, point) {
                        Some(value) => assert_eq!(
                            value,
                            model.get::<i128>(&as_integer)?,
                            "{term} at {point:?}"
                        ),
                        None => _ = unsupported.insert(operator.name()),
                    }
                }
            }
        }
        // A power with an exponent that is a variable is left to Z3. In 4.8.12, `^` gives a real.
        unsupported.remove("^");
        assert_eq!(Vec::from_iter(unsupported), ["**"]);
        Ok(())
    }
}
