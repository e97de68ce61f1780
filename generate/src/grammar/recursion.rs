//! How small the values of recursive types can be, and how large they may be.
//!
//! A *node* is a value of a recursive type. A *tree* is an outermost node with all the nodes in it.

use z3_dsl::Result;

use super::domain::{Integer, fault};
use super::{DerivedType, Grammar, Rule, RuleId};

const DEFAULT_BUDGET: usize = 100;

/// Decoding, printing and dropping a value are all recursive, so the depth always has a limit.
const DEFAULT_DEPTH: usize = 256;

/// A number of nodes, and how deeply they nest.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Extent {
    pub(crate) nodes: usize,
    pub(crate) depth: usize,
}

impl Extent {
    const NONE: Self = Self { nodes: 0, depth: 0 };
    const INFINITE: Self = Self {
        nodes: usize::MAX,
        depth: usize::MAX,
    };

    fn beside(self, other: Self) -> Self {
        Self {
            nodes: self.nodes.saturating_add(other.nodes),
            depth: self.depth.max(other.depth),
        }
    }

    fn least(self, other: Self) -> Self {
        Self {
            nodes: self.nodes.min(other.nodes),
            depth: self.depth.min(other.depth),
        }
    }

    fn times(self, count: usize) -> Self {
        match count {
            0 => Self::NONE,
            _ => Self {
                nodes: self.nodes.saturating_mul(count),
                ..self
            },
        }
    }
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Size {
    least: Extent,
    can_hold_nodes: bool,
}

impl DerivedType {
    /// Lowers the limits that an enclosing type has set to this type's own.
    pub(crate) fn restrict(&self, outer: Extent) -> Extent {
        outer.least(Extent {
            nodes: self.budget.unwrap_or(usize::MAX),
            depth: self.depth.unwrap_or(usize::MAX),
        })
    }
}

impl Grammar {
    #[inline]
    pub(crate) fn can_hold_nodes(&self, id: RuleId) -> bool {
        self.sizes[id].can_hold_nodes
    }

    pub(crate) fn least(&self, id: RuleId) -> Extent {
        self.sizes[id].least
    }

    /// The limits of a tree that starts at this rule, if one does when no tree encloses it.
    #[inline]
    pub(crate) fn tree_limits(&self, id: RuleId) -> Option<Extent> {
        let Rule::Derived(derived) = self.rule(id) else {
            return None;
        };
        let has_limits = derived.budget.is_some() || derived.depth.is_some();
        (derived.is_recursive || has_limits && self.can_hold_nodes(id)).then(|| Extent {
            nodes: derived
                .budget
                .unwrap_or(DEFAULT_BUDGET.max(self.least(id).nodes)),
            depth: derived.depth.unwrap_or(DEFAULT_DEPTH),
        })
    }

    pub(super) fn analyze_recursion(&mut self) -> Result<()> {
        for id in 0..self.rules.len() {
            let is_recursive =
                matches!(self.rules[id], Rule::Derived(_)) && self.reaches_itself(id);
            if let Rule::Derived(derived) = &mut self.rules[id] {
                derived.is_recursive = is_recursive;
            }
        }
        let unknown = Size {
            least: Extent::INFINITE,
            can_hold_nodes: false,
        };
        self.sizes = vec![unknown; self.rules.len()];
        while self.improve_sizes() {}
        (0..self.rules.len()).try_for_each(|id| self.check_limits(id))
    }

    fn reaches_itself(&self, start: RuleId) -> bool {
        let mut is_seen = vec![false; self.rules.len()];
        let mut pending = self.parts(start).to_vec();
        while let Some(id) = pending.pop() {
            if !std::mem::replace(&mut is_seen[id], true) {
                pending.extend(self.parts(id));
            }
        }
        is_seen[start]
    }

    /// One round of a fixed-point iteration. Returns whether anything changed.
    fn improve_sizes(&mut self) -> bool {
        let mut has_changed = false;
        for id in 0..self.rules.len() {
            let parts = self.parts(id).iter().map(|&part| self.least(part));
            let all = parts.clone().fold(Extent::NONE, Extent::beside);
            let mut can_hold_nodes = self.parts(id).iter().any(|&part| self.can_hold_nodes(part));
            let least = match self.rule(id) {
                Rule::Variants(_) => parts.fold(Extent::INFINITE, Extent::least),
                Rule::Array(_, count) => all.times(*count),
                Rule::Sequence(sequence) => all.times(usize::narrow(sequence.lengths.least())),
                Rule::Derived(derived) if derived.is_recursive => {
                    can_hold_nodes = true;
                    Extent {
                        nodes: all.nodes.saturating_add(1),
                        depth: all.depth.saturating_add(1),
                    }
                }
                _ => all,
            };
            has_changed |= (least, can_hold_nodes) != (self.least(id), self.can_hold_nodes(id));
            self.sizes[id] = Size {
                least,
                can_hold_nodes,
            };
        }
        has_changed
    }

    fn check_limits(&self, id: RuleId) -> Result<()> {
        let (Rule::Derived(derived), Some(limits)) = (self.rule(id), self.tree_limits(id)) else {
            return Ok(());
        };
        let Extent { nodes, depth } = self.least(id);
        let problem = if depth == usize::MAX {
            "every value of this type holds another, so none is finite; \
             add a variant without one, an `Option`, or a length of 0"
                .to_owned()
        } else if nodes > limits.nodes {
            format!(
                "its smallest value has {nodes} node(s), but the budget is {}",
                limits.nodes
            )
        } else if depth > limits.depth {
            format!(
                "its shallowest value has depth {depth}, but the limit is {}",
                limits.depth
            )
        } else {
            return Ok(());
        };
        Err(fault(derived.name, &problem))
    }
}
