//! A model of the abstraction, and the part of it that the assertions rely on.

use rustc_hash::{FxHashMap, FxHashSet};
use z3_dsl::{BigInt, Model};

use super::abstraction::Abstraction;
use super::definitions::Lemma;
use crate::graph::{Graph, Id, Op, floor_div};
use crate::operator::AnySort;
use crate::run::{Stop, deeper};

pub(super) struct Candidate<'a> {
    pub(super) graph: &'a mut Graph,
    pub(super) abstraction: &'a mut Abstraction,
    model: Model,
    /// A truth value is 0 or 1.
    values: FxHashMap<Id, BigInt>,
    is_relevant: FxHashSet<Id>,
    /// The atoms, integers and strings whose values must be made real, in the graph's order.
    pub(super) relevant: Vec<Id>,
    /// The relevant comparisons, equations and memberships, in the graph's order.
    pub(super) atoms: Vec<Id>,
    /// The lemmas that rule this candidate out.
    pub(super) lemmas: Vec<Lemma>,
}

impl<'a> Candidate<'a> {
    pub(super) fn new(
        graph: &'a mut Graph,
        abstraction: &'a mut Abstraction,
        model: Model,
    ) -> Self {
        Self {
            graph,
            abstraction,
            model,
            values: FxHashMap::default(),
            is_relevant: FxHashSet::default(),
            relevant: Vec::new(),
            atoms: Vec::new(),
            lemmas: Vec::new(),
        }
    }

    pub(super) fn value(&mut self, id: Id) -> Result<BigInt, Stop> {
        if let Some(known) = self.values.get(&id) {
            return Ok(known.clone());
        }
        let value = deeper(|| self.evaluate(id))?;
        self.values.insert(id, value.clone());
        Ok(value)
    }

    fn evaluate(&mut self, id: Id) -> Result<BigInt, Stop> {
        let operands = self.graph.operands(id);
        Ok(match self.graph.op(id).clone() {
            Op::Truth(truth) => truth.into(),
            Op::Not => (!self.holds(operands[0])?).into(),
            Op::And => self.all_hold(&operands)?.into(),
            Op::Iff => (self.holds(operands[0])? == self.holds(operands[1])?).into(),
            Op::Ite => self.branch(id).and_then(|branch| self.value(branch))?,
            Op::AtLeast(bound) => (self.value(operands[0])? >= *bound).into(),
            Op::Exactly(number) => (self.value(operands[0])? == *number).into(),
            Op::Number(number) => BigInt::clone(&number),
            Op::Sum(factors) => {
                let mut sum = factors[operands.len()].clone();
                for (&operand, factor) in operands.iter().zip(factors.iter()) {
                    sum += self.value(operand)? * factor;
                }
                sum
            }
            Op::Div(divisor) => floor_div(&self.value(operands[0])?, &divisor),
            _ if self.graph.sort(id) == AnySort::Bool => self
                .model
                .get::<bool>(self.abstraction.condition(id))?
                .into(),
            _ => self.model.get(self.abstraction.number(id))?,
        })
    }

    pub(super) fn holds(&mut self, condition: Id) -> Result<bool, Stop> {
        Ok(self.value(condition)? != BigInt::ZERO)
    }

    fn all_hold(&mut self, conditions: &[Id]) -> Result<bool, Stop> {
        for &condition in conditions {
            if !self.holds(condition)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The condition or its negation, whichever holds.
    pub(super) fn literal(&mut self, condition: Id) -> Result<Id, Stop> {
        let truth = self.holds(condition)?;
        Ok(self.graph.signed(condition, truth))
    }

    /// The operand that an `ite` chooses.
    pub(super) fn branch(&mut self, ite: Id) -> Result<Id, Stop> {
        let [condition, then, otherwise] = self.graph.split(ite);
        Ok(if self.holds(condition)? {
            then
        } else {
            otherwise
        })
    }

    /// The value of an integer, unless it is negative or too large to be a position.
    pub(super) fn position(&mut self, integer: Id) -> Result<Option<usize>, Stop> {
        Ok(self.value(integer)?.try_into().ok())
    }

    pub(super) fn length(&mut self, string: Id) -> Result<usize, Stop> {
        let length = self.graph.length(string);
        self.position(length)?.ok_or(Stop::TooLarge)
    }

    /// The relevant nodes that have this operator.
    pub(super) fn relevant_with(&self, op: &Op) -> Vec<Id> {
        self.relevant
            .iter()
            .copied()
            .filter(|&id| self.graph.op(id) == op)
            .collect()
    }

    /// Keeps a lemma, unless it is trivial or Z3 has it already. Says whether it was kept.
    pub(super) fn learn(&mut self, subject: Id, mut premises: Vec<Id>, conclusion: Id) -> bool {
        premises.retain(|&premise| premise != Id::TRUE);
        let is_trivial = self.graph.implies(&premises, conclusion) == Id::TRUE;
        let lemma = Lemma {
            subject,
            premises,
            conclusion,
        };
        let is_new = !is_trivial && !self.abstraction.lemmas_of(subject).contains(&lemma);
        self.lemmas.extend(is_new.then_some(lemma));
        is_new
    }

    /// Finds the nodes on which the truth of the assertions rests.
    pub(super) fn mark_relevant(&mut self, assertions: &[Id]) -> Result<(), Stop> {
        // A false conjunction waits, since one of its false operands may become relevant anyway.
        let (mut stack, mut false_conjunctions) = (assertions.to_vec(), Vec::new());
        loop {
            while let Some(id) = stack.pop() {
                if !self.is_relevant.insert(id) {
                    continue;
                }
                if *self.graph.op(id) == Op::And && !self.holds(id)? {
                    false_conjunctions.push(id);
                } else {
                    self.push_dependencies(id, &mut stack)?;
                }
                if self.graph.is_opaque(id) {
                    self.relevant.push(id);
                }
                if let Op::AtLeast(_) | Op::Exactly(_) | Op::Equal | Op::Member = self.graph.op(id)
                {
                    self.atoms.push(id);
                }
            }
            let Some(conjunction) = false_conjunctions.pop() else {
                break;
            };
            stack.extend(self.cheapest_false_operand(conjunction)?);
        }
        self.relevant.sort_unstable();
        self.atoms.sort_unstable();
        Ok(())
    }

    fn push_dependencies(&mut self, id: Id, stack: &mut Vec<Id>) -> Result<(), Stop> {
        match self.graph.op(id) {
            Op::Ite => stack.extend([self.graph.operand(id, 0), self.branch(id)?]),
            Op::Witness => {}
            _ => stack.extend_from_slice(&self.graph.operands(id)),
        }
        if self.graph.sort(id) == AnySort::String {
            stack.extend([self.graph.length(id), self.graph.expanded(id)]);
        }
        for index in 0..self.abstraction.lemmas_of(id).len() {
            let lemma = self.abstraction.lemmas_of(id)[index].clone();
            if self.all_hold(&lemma.premises)? {
                stack.push(lemma.conclusion);
            }
        }
        Ok(())
    }

    fn cheapest_false_operand(&mut self, conjunction: Id) -> Result<Option<Id>, Stop> {
        let mut operands = self.graph.operands(conjunction).to_vec();
        operands.sort_by_key(|&operand| {
            let atom = self.graph.literal(operand).0;
            (
                !self.is_relevant.contains(&atom),
                self.graph.is_opaque(atom),
            )
        });
        for operand in operands {
            if !self.holds(operand)? {
                return Ok(Some(operand));
            }
        }
        Ok(None)
    }
}
