//! What Z3 is told: the formulas, with a new constant for each atom or integer that is about strings.

use rustc_hash::{FxHashMap, FxHashSet};
use z3_dsl::prelude::*;

use super::definitions::{Lemma, define};
use crate::graph::{Graph, Id, Linear, Op};
use crate::operator::AnySort;
use crate::run::{Feasibility, Run, Stop, deeper};

#[derive(Default)]
pub(super) struct Abstraction {
    solver: Solver,
    conditions: FxHashMap<Id, Term<Bool>>,
    numbers: FxHashMap<Id, Term<Int>>,
    strings: FxHashSet<Id>,
    /// The nodes whose definitions Z3 has yet to be told.
    undefined: Vec<Id>,
    /// The lemmas that say what each node means.
    lemmas: FxHashMap<Id, Vec<Lemma>>,
    asserted: FxHashSet<Id>,
    /// The lengths of the unknown strings that are not cut and joined from others.
    pub(super) lengths: Vec<Id>,
    pub(super) has_memberships: bool,
}

impl Abstraction {
    pub(super) fn assert(&mut self, graph: &mut Graph, formula: Id) -> Result<(), Stop> {
        if self.asserted.insert(formula) {
            self.translate(graph, formula)?;
            self.solver.assert(&self.conditions[&formula])?;
        }
        Ok(())
    }

    /// Asserts a lemma, and says whether it is new.
    pub(super) fn learn(&mut self, graph: &mut Graph, lemma: Lemma) -> Result<bool, Stop> {
        let formula = graph.implies(&lemma.premises, lemma.conclusion);
        if formula == Id::TRUE || self.lemmas_of(lemma.subject).contains(&lemma) {
            return Ok(false);
        }
        self.assert(graph, formula)?;
        for &part in lemma.premises.iter().chain([&lemma.conclusion]) {
            self.translate(graph, part)?;
        }
        self.lemmas.entry(lemma.subject).or_default().push(lemma);
        Ok(true)
    }

    pub(super) fn lemmas_of(&self, subject: Id) -> &[Lemma] {
        self.lemmas.get(&subject).map_or(&[], Vec::as_slice)
    }

    pub(super) fn check(
        &mut self,
        graph: &mut Graph,
        assumptions: &[Id],
        run: &mut Run,
    ) -> Result<Feasibility, Stop> {
        for &assumption in assumptions {
            self.translate(graph, assumption)?;
        }
        self.define_new_nodes(graph)?;
        let assumptions: Vec<_> = assumptions
            .iter()
            .map(|id| self.conditions[id].clone())
            .collect();
        run.ask(&mut self.solver, &assumptions)
    }

    pub(super) fn define_new_nodes(&mut self, graph: &mut Graph) -> Result<(), Stop> {
        while let Some(id) = self.undefined.pop() {
            match graph.sort(id) {
                AnySort::Int => self.assert_bounds(graph, id)?,
                AnySort::String => {
                    let (length, expanded) = (graph.length(id), graph.expanded(id));
                    self.translate(graph, length)?;
                    self.translate(graph, expanded)?;
                    self.lengths
                        .extend((graph.is_atomic(id) && graph.has_variable(id)).then_some(length));
                }
                AnySort::Bool | AnySort::RegLan => {}
            }
            for lemma in define(graph, id, self.has_memberships) {
                self.learn(graph, lemma)?;
            }
        }
        Ok(())
    }

    /// The graph takes these bounds for granted, so it would simplify them away as lemmas.
    fn assert_bounds(&mut self, graph: &mut Graph, id: Id) -> Result<(), Stop> {
        let (range, number) = (graph.own_range(id), self.numbers[&id].clone());
        if let Some(low) = range.low {
            self.solver.assert(smt!(number >= low as Int))?;
        }
        if let Some(high) = range.high {
            self.solver.assert(smt!(number <= high as Int))?;
        }
        if let Some(bound) = graph.upper_bound(id) {
            let bound = graph.sum(bound);
            self.translate(graph, bound)?;
            self.solver.assert(smt!(number <= self.number(bound)))?;
        }
        Ok(())
    }

    pub(super) fn condition(&self, id: Id) -> &Term<Bool> {
        &self.conditions[&id]
    }

    pub(super) fn number(&self, id: Id) -> &Term<Int> {
        &self.numbers[&id]
    }

    pub(super) fn translate(&mut self, graph: &Graph, id: Id) -> Result<(), Stop> {
        let is_new = match graph.sort(id) {
            AnySort::Bool => !self.conditions.contains_key(&id),
            AnySort::Int => !self.numbers.contains_key(&id),
            AnySort::String | AnySort::RegLan => self.strings.insert(id),
        };
        if !is_new {
            return Ok(());
        }
        graph.check_limits()?;
        deeper(|| {
            graph
                .operands(id)
                .iter()
                .try_for_each(|&operand| self.translate(graph, operand))
        })?;
        match graph.sort(id) {
            AnySort::Bool => drop(self.conditions.insert(id, self.build_condition(graph, id))),
            AnySort::Int => drop(self.numbers.insert(id, self.build_number(graph, id))),
            AnySort::String | AnySort::RegLan => {}
        }
        if graph.is_opaque(id) {
            self.undefined.push(id);
        }
        Ok(())
    }

    fn build_condition(&self, graph: &Graph, id: Id) -> Term<Bool> {
        let operands = graph.operands(id);
        let p = |index: usize| self.condition(operands[index]);
        let subject = || self.number(operands[0]);
        match graph.op(id) {
            Op::Truth(truth) => smt!(*truth),
            Op::Not => smt!(!p(0)),
            Op::And => smt!(and(for index in 0..operands.len() {
                p(index)
            })),
            Op::Iff => smt!(p(0) <==> p(1)),
            Op::Ite => smt!(ite(p(0), p(1), p(2))),
            Op::AtLeast(bound) => smt!(subject() >= numeral(bound)),
            Op::Exactly(number) => smt!(subject() == numeral(number)),
            _ => var::<Bool>(format!("seqsolve.atom.{}", id.index())),
        }
    }

    fn build_number(&self, graph: &Graph, id: Id) -> Term<Int> {
        let n = |index: usize| self.number(graph.operand(id, index));
        match graph.op(id) {
            Op::Number(number) => numeral(number),
            Op::Sum(_) => {
                let Linear { terms, constant } = graph.as_written(id);
                let products = terms
                    .iter()
                    .map(|(id, factor)| smt!(numeral(factor) * self.number(*id)));
                smt!(sum(for summand in products.chain([numeral(&constant)]) {
                    summand
                }))
            }
            Op::Div(divisor) => smt!(div(n(0), numeral(divisor))),
            Op::Ite => smt!(ite(self.condition(graph.operand(id, 0)), n(1), n(2))),
            _ => var::<Int>(format!("seqsolve.number.{}", id.index())),
        }
    }
}

fn numeral(number: &BigInt) -> Term<Int> {
    smt!(number as Int)
}
