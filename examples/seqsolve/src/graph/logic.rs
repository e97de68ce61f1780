//! The connectives. A disjunction is a negated conjunction.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Graph, Id, Op};
use crate::operator::AnySort;

impl From<bool> for Id {
    fn from(truth: bool) -> Self {
        if truth { Self::TRUE } else { Self::FALSE }
    }
}

impl Graph {
    /// A condition without its negation, and whether it had none.
    pub(crate) fn literal(&self, condition: Id) -> (Id, bool) {
        match self.op(condition) {
            Op::Not => (self.operand(condition, 0), false),
            _ => (condition, true),
        }
    }

    pub(crate) fn not(&mut self, condition: Id) -> Id {
        match self.op(condition) {
            Op::Truth(truth) => (!truth).into(),
            Op::Not => self.operand(condition, 0),
            _ => self.node(Op::Not, &[condition]),
        }
    }

    /// The condition that `atom` has this truth value.
    pub(crate) fn signed(&mut self, atom: Id, truth: bool) -> Id {
        if truth { atom } else { self.not(atom) }
    }

    pub(crate) fn and(&mut self, conditions: &[Id]) -> Id {
        let (mut kept, mut signs) = (Vec::new(), FxHashMap::default());
        for &condition in conditions
            .iter()
            .filter(|&&condition| condition != Id::TRUE)
        {
            let (atom, truth) = self.literal(condition);
            match signs.insert(atom, truth) {
                None if condition != Id::FALSE => kept.push(condition),
                Some(earlier) if earlier == truth => {}
                _ => return Id::FALSE,
            }
        }
        match kept[..] {
            [] => Id::TRUE,
            [only] => only,
            _ => self.node(Op::And, &kept),
        }
    }

    pub(crate) fn or(&mut self, conditions: &[Id]) -> Id {
        let negations: Vec<_> = conditions
            .iter()
            .map(|&condition| self.not(condition))
            .collect();
        let none = self.and(&negations);
        self.not(none)
    }

    pub(crate) fn implies(&mut self, premises: &[Id], conclusion: Id) -> Id {
        let denial = self.not(conclusion);
        let counterexample = self.and(&[premises, &[denial]].concat());
        self.not(counterexample)
    }

    pub(crate) fn iff(&mut self, a: Id, b: Id) -> Id {
        let ((a, a_truth), (b, b_truth)) = (self.literal(a), self.literal(b));
        let same = match (a.min(b), a.max(b)) {
            (a, b) if a == b => Id::TRUE,
            (Id::TRUE, other) => other,
            (Id::FALSE, other) => self.not(other),
            (a, b) => self.node(Op::Iff, &[a, b]),
        };
        self.signed(same, a_truth == b_truth)
    }

    pub(crate) fn ite(&mut self, condition: Id, then: Id, otherwise: Id) -> Id {
        match (self.literal(condition), then, otherwise) {
            ((Id::TRUE, _), ..) => then,
            ((Id::FALSE, _), ..) => otherwise,
            _ if then == otherwise => then,
            ((atom, false), ..) => self.ite(atom, otherwise, then),
            (_, Id::TRUE, _) => self.or(&[condition, otherwise]),
            (_, _, Id::FALSE) => self.and(&[condition, then]),
            (_, _, Id::TRUE) => self.implies(&[condition], then),
            (_, Id::FALSE, _) => {
                let denial = self.not(condition);
                self.and(&[denial, otherwise])
            }
            _ => self.node(Op::Ite, &[condition, then, otherwise]),
        }
    }

    /// Applies a test to the branches of an `ite`, if one of them is a literal.
    pub(super) fn test_branches(
        &mut self,
        id: Id,
        test: impl Fn(&mut Self, Id) -> Id,
    ) -> Option<Id> {
        if *self.op(id) != Op::Ite || self.is_full() {
            return None;
        }
        let [condition, then, otherwise] = self.split(id);
        let is_literal = |id| matches!(self.op(id), Op::Number(_) | Op::Text(_));
        (is_literal(then) || is_literal(otherwise)).then(|| {
            let [then, otherwise] =
                crate::run::deeper(|| [then, otherwise].map(|branch| test(self, branch)));
            self.ite(condition, then, otherwise)
        })
    }

    /// The condition that two nodes of any one sort are equal.
    pub(crate) fn same(&mut self, a: Id, b: Id) -> Id {
        match self.sort(a) {
            AnySort::Bool => self.iff(a, b),
            AnySort::Int => self.same_number(a, b),
            AnySort::String => self.equal(a, b),
            AnySort::RegLan => self.same_language(a, b),
        }
    }

    /// The conditions with their conjunctions taken apart, each once.
    pub(crate) fn conjuncts(&self, conditions: &[Id]) -> Vec<Id> {
        let (mut conjuncts, mut seen) = (Vec::new(), FxHashSet::default());
        let mut stack: Vec<_> = conditions.iter().rev().copied().collect();
        while let Some(id) = stack.pop() {
            match self.op(id) {
                _ if id == Id::TRUE || !seen.insert(id) => {}
                Op::And => stack.extend(self.operands(id).iter().rev()),
                _ => conjuncts.push(id),
            }
        }
        conjuncts
    }
}
