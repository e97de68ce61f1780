//! Conjunctions of literals that make the assertions true, and their solutions.

use std::collections::{BTreeSet, HashSet};

use z3_dsl::prelude::*;

use super::formulas::{Formulas, Id, Op};
use crate::Text;
use crate::groups::connected;
use crate::run::{Run, Stop};
use crate::words::{Conjunction, Outcome, Pair, Token, Var};

/// An equation, or a whole formula without equations, with the truth value that it is to have.
pub(super) type Literal = (Id, bool);

pub(super) enum Verdict {
    Solved(Vec<(Var, crate::Value)>),
    Refuted,
    Open,
}

pub(super) struct Implicant {
    pub(super) literals: Vec<Literal>,
    /// Whether the literals imply the assertions. They need not where there was no model to follow.
    pub(super) is_complete: bool,
}

impl Formulas {
    /// The literals that `model` relies on or, without one, those that every model needs.
    pub(super) fn implicant(&self, model: Option<&Model>, run: &Run) -> Result<Implicant, Stop> {
        let (mut literals, mut is_complete) = (Vec::new(), true);
        let mut stack: Vec<_> = self.roots.iter().rev().map(|&root| (root, true)).collect();
        let mut seen = HashSet::new();
        while let Some((id, truth)) = stack.pop() {
            if !seen.insert((id, truth)) {
                continue;
            }
            let node = &self.nodes[id];
            match (&node.op, truth, model) {
                (Op::Not, ..) => stack.push((node.operands[0], !truth)),
                (Op::And, true, _) | (Op::Or, false, _) => {
                    stack.extend(node.operands.iter().rev().map(|&operand| (operand, truth)));
                }
                (Op::Equation(_), ..) => literals.push((id, truth)),
                _ if !node.has_equation => literals.push((id, truth)),
                (.., None) => is_complete = false,
                (.., Some(model)) => {
                    run.time_left()?;
                    stack.extend(self.reasons((id, truth), model)?);
                }
            }
        }
        Ok(Implicant {
            literals,
            is_complete,
        })
    }

    /// The operands that give a node its value in `model`.
    fn reasons(&self, (id, truth): Literal, model: &Model) -> Result<Vec<Literal>, Stop> {
        let operands = &self.nodes[id].operands;
        let literal = |id: Id| Ok::<_, Stop>((id, model.get::<bool>(self.condition(id))?));
        match self.nodes[id].op {
            Op::Iff => operands.iter().copied().map(literal).collect(),
            Op::IfBool => {
                let condition = literal(operands[0])?;
                Ok(vec![
                    condition,
                    (operands[if condition.1 { 1 } else { 2 }], truth),
                ])
            }
            _ => {
                let all = operands.iter().copied().map(literal);
                let deciding = all
                    .collect::<Result<Vec<_>, _>>()?
                    .into_iter()
                    .filter(|operand| operand.1 == truth);
                let simplest = deciding.min_by_key(|operand| self.nodes[operand.0].has_equation);
                Ok(simplest.into_iter().collect())
            }
        }
    }

    /// The variables under some nodes, each as the node of the variable or of its length.
    fn leaves(&self, ids: impl IntoIterator<Item = Id>) -> BTreeSet<(Var, Id)> {
        let (mut leaves, mut seen) = (BTreeSet::new(), HashSet::new());
        let mut stack: Vec<_> = ids.into_iter().collect();
        while let Some(id) = stack.pop() {
            match self.nodes[id].op {
                Op::Flag(var) | Op::Integer(var) | Op::Length(var) => leaves.extend([(var, id)]),
                _ if seen.insert(id) => stack.extend(&self.nodes[id].operands),
                _ => {}
            }
        }
        leaves
    }

    /// Divides literals into sorted groups without common variables, the smallest first.
    pub(super) fn components(
        &self,
        literals: &[Literal],
        run: &Run,
    ) -> Result<Vec<Vec<Literal>>, Stop> {
        let mut vars = Vec::new();
        for &(id, _) in literals {
            run.time_left()?;
            vars.push(match &self.nodes[id].op {
                Op::Equation(sides) => sides.iter().flatten().filter_map(Token::var).collect(),
                _ => self
                    .leaves([id])
                    .iter()
                    .map(|leaf| leaf.0)
                    .collect::<Vec<_>>(),
            });
        }
        let pick = |group: Vec<usize>| group.into_iter().map(|index| literals[index]).collect();
        let mut components: Vec<Vec<_>> = connected(vars).into_iter().map(pick).collect();
        for component in &mut components {
            component.sort_unstable();
        }
        components.sort_by_key(Vec::len);
        Ok(components)
    }

    pub(super) fn literal(&self, (id, truth): Literal) -> Term<Bool> {
        let condition = self.condition(id);
        if truth {
            condition.clone()
        } else {
            smt!(!condition)
        }
    }

    pub(super) fn solve(
        &mut self,
        literals: &[Literal],
        rounds: u32,
        run: &mut Run,
    ) -> Result<Verdict, Stop> {
        if let [(id, truth)] = *literals
            && let Op::Flag(var) = self.nodes[id].op
        {
            return Ok(Verdict::Solved(vec![(var, crate::Value::Bool(truth))]));
        }
        let (mut conjunction, mut arithmetic) = (Conjunction::default(), Vec::new());
        for &(id, truth) in literals {
            match &self.nodes[id].op {
                Op::Equation(sides) if truth => {
                    conjunction.equations.push(Pair::new(sides.clone()));
                }
                Op::Equation(sides) => conjunction.disequations.push(Pair::new(sides.clone())),
                _ => {
                    self.translate(run)?;
                    conjunction.arithmetic.push(self.literal((id, truth)));
                    arithmetic.push(id);
                }
            }
        }
        let leaves = self.leaves(arithmetic);
        let lengths = leaves
            .iter()
            .filter(|leaf| matches!(self.nodes[leaf.1].op, Op::Length(_)));
        conjunction.measured = lengths.map(|leaf| leaf.0).collect();
        let solution = match conjunction.solve(rounds, run) {
            Ok(Outcome::Solved(solution)) => solution,
            Ok(Outcome::Refuted) => return Ok(Verdict::Refuted),
            Ok(Outcome::Open) | Err(Stop::TooLarge) => return Ok(Verdict::Open),
            Err(stop) => return Err(stop),
        };
        let string = |(var, letters)| (var, crate::Value::String(Text(letters)));
        let mut values: Vec<_> = solution.strings.into_iter().map(string).collect();
        for (model, (var, id)) in solution.model.iter().cycle().zip(leaves) {
            values.push(match self.nodes[id].op {
                Op::Flag(_) => (var, crate::Value::Bool(model.get(self.condition(id))?)),
                Op::Integer(_) => (var, crate::Value::Int(model.get(self.number(id))?)),
                _ => continue,
            });
        }
        Ok(Verdict::Solved(values))
    }
}
