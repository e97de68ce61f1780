//! What simplification may take for granted, and the inequalities that follow from it.
//!
//! A fact is a condition that stays among the assertions in the very form in which it was assumed.

use rustc_hash::FxHashMap;
use z3_dsl::BigInt;

use super::{Graph, Id, Linear, Op, Range};
use crate::automata::Language;

/// How many terms one proof may replace by their upper bounds.
const MAX_PROOF_STEPS: usize = 24;

#[derive(Default)]
pub(super) struct Facts {
    languages: FxHashMap<Id, Language>,
    truths: FxHashMap<Id, bool>,
    of_terms: FxHashMap<Id, Range>,
    /// For sums of several terms, by their factorized part.
    of_sums: FxHashMap<Linear, Range>,
}

impl Graph {
    pub(crate) fn assume(&mut self, condition: Id) {
        let (atom, truth) = self.literal(condition);
        self.facts.truths.insert(atom, truth);
        if *self.op(atom) == Op::Member
            && let Some(language) = self.as_language(self.operand(atom, 1))
        {
            let string = self.operand(atom, 0);
            let language = if truth {
                language
            } else {
                self.automata.complement(language)
            };
            let language = self
                .automata
                .intersection(&[self.assumed_language(string), language]);
            self.facts.languages.insert(string, language);
        }
        let range = match (self.op(atom), truth) {
            (Op::Exactly(number), true) => Range::exactly(&**number),
            (Op::AtLeast(bound), true) => Range {
                high: None,
                ..Range::exactly(&**bound)
            },
            (Op::AtLeast(bound), false) => Range {
                low: None,
                ..Range::exactly(&**bound - 1)
            },
            _ => return,
        };
        let subject = self.operand(atom, 0);
        let known = match self.op(subject) {
            Op::Sum(_) => self
                .facts
                .of_sums
                .entry(self.as_written(subject))
                .or_default(),
            _ => self.facts.of_terms.entry(subject).or_default(),
        };
        *known = known.intersect(range);
    }

    pub(crate) fn forget_facts(&mut self) {
        self.facts = Facts::default();
        self.lengths.clear();
    }

    pub(crate) fn assumed_language(&self, string: Id) -> Language {
        self.facts
            .languages
            .get(&string)
            .copied()
            .unwrap_or(Language::ALL)
    }

    /// Does work that must not take the facts for granted.
    pub(super) fn without_facts<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let kept = (
            std::mem::take(&mut self.facts),
            std::mem::take(&mut self.lengths),
        );
        let result = work(self);
        (self.facts, self.lengths) = kept;
        result
    }

    /// A truth value in place of a condition that has been assumed or denied.
    pub(super) fn decided(&self, id: Id) -> Id {
        let (atom, truth) = self.literal(id);
        self.facts
            .truths
            .get(&atom)
            .map_or(id, |&known| Id::from(known == truth))
    }

    /// The range of an integer that is not a sum.
    pub(super) fn range_of_term(&self, id: Id) -> Range {
        let assumed = self.facts.of_terms.get(&id).copied().unwrap_or_default();
        self.own_range(id).intersect(assumed)
    }

    pub(crate) fn range(&self, linear: &Linear) -> Range {
        let constant = Range::exactly(&linear.constant);
        let summands = linear
            .terms
            .iter()
            .map(|(id, factor)| self.range_of_term(*id).times(factor));
        let range = summands.fold(constant, Range::plus);
        if linear.terms.len() < 2 || self.facts.of_sums.is_empty() {
            return range;
        }
        let (factor, part) = linear.factorized();
        let assumed = self.facts.of_sums.get(&part).copied().unwrap_or_default();
        range.intersect(assumed.times(&factor).plus(constant))
    }

    /// The most letters that a string can have, if that is known to be at most `limit`.
    pub(crate) fn short_length(&mut self, string: Id, limit: usize) -> Option<usize> {
        let length = self.length(string);
        let high = self
            .range(&self.linear(length))
            .intersect(self.own_range(string))
            .high?;
        usize::try_from(high.max(0))
            .ok()
            .filter(|&high| high <= limit)
    }

    /// A bound on an index or on the length of a substring, in terms of the string that it is in.
    pub(crate) fn upper_bound(&mut self, id: Id) -> Option<Linear> {
        let (string, margin) = match self.op(id) {
            Op::IndexOf => {
                let [string, pattern] = self.split(id);
                (string, i32::from(self.own_range(pattern).low > Some(0)))
            }
            Op::Length if *self.op(self.operand(id, 0)) == Op::Substring => {
                (self.operand(self.operand(id, 0), 0), 0)
            }
            _ => return None,
        };
        let length = self.length(string);
        Some(self.linear(length) + -margin)
    }

    /// Whether `linear >= 0` can be shown.
    pub(super) fn proves_nonnegative(&mut self, mut linear: Linear) -> bool {
        for _ in 0..MAX_PROOF_STEPS {
            if self.range(&linear).low >= Some(0) {
                return true;
            }
            let mut subtracted = linear
                .terms
                .iter()
                .enumerate()
                .rev()
                .filter(|(_, term)| term.1 < BigInt::ZERO);
            let Some((index, bound)) =
                subtracted.find_map(|(index, term)| Some((index, self.upper_bound(term.0)?)))
            else {
                return false;
            };
            let (_, factor) = linear.terms.remove(index);
            linear = linear + bound * &factor;
        }
        false
    }

    /// Whether `low <= high` can be shown.
    pub(crate) fn proves_at_most(&mut self, low: Id, high: Id) -> bool {
        low == high || self.proves_nonnegative(self.linear(high) - self.linear(low))
    }

    /// Whether `low < high` can be shown.
    pub(super) fn proves_less(&mut self, low: Id, high: Id) -> bool {
        self.proves_nonnegative(self.linear(high) - self.linear(low) + -1)
    }
}
