//! The constraint that the sampled choices leave every tree within its budget and its depth.

use z3_dsl::prelude::*;

use super::layout::{Layout, PlaceId};
use crate::grammar::recursion::Extent;
use crate::grammar::{DerivedType, Grammar, Rule, RuleId};

/// The size of a part that breaks a limit.
const TOO_LARGE: usize = 1 << 30;

/// Returns `None` if the type has no recursive part.
pub(crate) fn trees_fit(grammar: &Grammar, layout: &Layout) -> Option<Term<Bool>> {
    grammar.can_hold_nodes(grammar.root).then(|| {
        let size = Sizer { grammar, layout }.least(grammar.root, layout.root(), None);
        smt!(size < TOO_LARGE)
    })
}

struct Sizer<'a> {
    grammar: &'a Grammar,
    layout: &'a Layout,
}

impl Sizer<'_> {
    /// The fewest nodes that a part can have, with `depth` levels left. Outside a tree there is no
    /// `depth`, and the size is 0 unless a tree in the part breaks its limits.
    fn least(&self, rule: RuleId, place: Option<PlaceId>, depth: Option<usize>) -> Term<Int> {
        let (grammar, layout) = (self.grammar, self.layout);
        let part = |index| self.least(grammar.part(rule, index), layout.part(place, index), depth);
        match (grammar.rule(rule), layout.sampled_variable(place)) {
            _ if place.is_none() || !grammar.can_hold_nodes(rule) => {
                self.unconstrained(rule, depth)
            }
            (Rule::Derived(derived), _) => self.derived(rule, derived, place, depth),
            (Rule::Fields(fields), _) => smt!(sum(..(0..fields.len()).map(part))),
            (Rule::Array(_, count), _) => smt!(sum(..(0..*count).map(part))),
            (Rule::Variants(variants), Some(chosen)) => {
                smt!(sum(
                    for (index, size) in (0..variants.len()).map(part).enumerate() {
                        if chosen == index { size } else { 0 }
                    }
                ))
            }
            (Rule::Sequence(sequence), Some(position)) => {
                let (length, declared) =
                    (sequence.lengths.term(position), layout.part_count(place));
                let (sizes, each_other) = ((0..declared).map(part).enumerate(), part(declared));
                let others = smt!(max(0, length - declared) * each_other);
                smt!(
                    others
                        + sum(for (index, size) in sizes {
                            if length > index { size } else { 0 }
                        })
                )
            }
            _ => self.unconstrained(rule, depth),
        }
    }

    fn unconstrained(&self, rule: RuleId, depth: Option<usize>) -> Term<Int> {
        let least = self.grammar.least(rule);
        let size = match depth {
            None => 0,
            Some(depth) if least.depth > depth => TOO_LARGE,
            Some(_) => least.nodes,
        };
        smt!(size)
    }

    fn derived(
        &self,
        rule: RuleId,
        derived: &DerivedType,
        place: Option<PlaceId>,
        depth: Option<usize>,
    ) -> Term<Int> {
        let limits = match (depth, self.grammar.tree_limits(rule)) {
            (Some(depth), _) => derived.restrict(Extent {
                nodes: usize::MAX,
                depth,
            }),
            (None, Some(limits)) => limits,
            (None, None) => return self.least(derived.body, place, None),
        };
        let own = usize::from(derived.is_recursive);
        let Some(levels) = limits.depth.checked_sub(own) else {
            return smt!(TOO_LARGE);
        };
        let (inner, budget) = (self.least(derived.body, place, Some(levels)), limits.nodes);
        match depth {
            Some(_) if budget >= TOO_LARGE => smt!(own + inner),
            Some(_) => smt!(if own + inner <= budget {
                own + inner
            } else {
                TOO_LARGE
            }),
            None => smt!(if own + inner <= min(budget, TOO_LARGE - 1) {
                0
            } else {
                TOO_LARGE
            }),
        }
    }
}
