//! Objectives and soft constraints, as optimizers and scripts state them.

use num_rational::BigRational;

use crate::ffi::Node;

#[derive(Clone)]
pub(crate) enum Goal {
    Optimize {
        /// A bit-vector is ordered as unsigned.
        term: Node,
        maximize: bool,
        /// Whether `term` is a signed bit-vector with its sign bit flipped, which has the same order.
        is_signed: bool,
    },
    Soft {
        formula: Node,
        weight: BigRational,
        group: String,
    },
}

impl Goal {
    pub(crate) fn node(&self) -> &Node {
        match self {
            Self::Optimize { term: node, .. } | Self::Soft { formula: node, .. } => node,
        }
    }
}

/// How an [`Optimizer`](crate::Optimizer) weighs several objectives.
///
/// For the trade-offs between them, see [`pareto_front`](crate::Optimizer::pareto_front).
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Priority {
    /// Each is optimized among the models that are best for all earlier ones.
    #[default]
    Lexicographic,
    /// Each is optimized as if it were the only one.
    Box,
}

impl Priority {
    /// The value of Z3's parameter `opt.priority`.
    pub(crate) fn keyword(self) -> &'static str {
        match self {
            Self::Lexicographic => "lex",
            Self::Box => "box",
        }
    }
}
