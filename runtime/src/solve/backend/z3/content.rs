//! Noticing the theories in a formula. They decide which of Z3's engines suits it, and how far
//! its answer is trusted.

use std::collections::HashSet;
use std::ops::BitOr;

use z3_dsl_syntax::operators::{Class, signatures};

use crate::error::{Error, Result};
use crate::ffi::structure::SortShape;
use crate::ffi::{Node, SortNode};
use crate::untyped::definition::recursive_definition;
use crate::untyped::walk;

/// A set of the theories and kinds of operation that occur in formulas.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Content(u32);

impl Content {
    pub(crate) const PLAIN: Self = Self(0);
    pub(crate) const QUANTIFIERS: Self = Self(1);
    pub(crate) const NONLINEAR: Self = Self(1 << 1);
    /// Operations on bit-vectors.
    pub(crate) const BITS: Self = Self(1 << 2);
    /// Operations on floats.
    pub(crate) const FLOATS: Self = Self(1 << 3);
    /// Operations on floats that take thousands of gates.
    pub(crate) const FLOAT_CIRCUITS: Self = Self(1 << 4);
    /// Anything but logic and linear sums over `Bool` and `Int` variables.
    pub(super) const BEYOND_INTEGERS: Self = Self(1 << 5);
    pub(crate) const INT_SORT: Self = Self(1 << 6);
    pub(crate) const REAL_SORT: Self = Self(1 << 7);
    pub(crate) const BIT_VECTOR_SORTS: Self = Self(1 << 8);
    pub(crate) const FLOAT_SORTS: Self = Self(1 << 9);
    pub(crate) const ARRAYS: Self = Self(1 << 10);
    pub(crate) const DATATYPES: Self = Self(1 << 11);
    /// Strings, other sequences and regular expressions.
    pub(crate) const SEQUENCES: Self = Self(1 << 12);
    /// Declared functions and sorts.
    pub(crate) const UNINTERPRETED: Self = Self(1 << 13);
    pub(crate) const RECURSION: Self = Self(1 << 14);
    /// Counts and weighted sums of Booleans.
    pub(crate) const COUNTS: Self = Self(1 << 15);
    /// Conversions between integers and bit-vectors, and sorts that this crate does not know.
    pub(crate) const OTHER: Self = Self(1 << 16);
    /// Choices between two numbers, which Z3 can turn into counts where they are summed.
    pub(super) const INDICATORS: Self = Self(1 << 17);
    pub(super) const EVERYTHING: Self = Self(u32::MAX);

    pub(crate) fn without(self, others: Self) -> Self {
        Self(self.0 & !others.0)
    }

    /// Whether it has any of `others`.
    pub(crate) fn has(self, others: Self) -> bool {
        self.0 & others.0 != 0
    }

    pub(super) fn has_all(self, others: Self) -> bool {
        others.without(self) == Self::PLAIN
    }

    /// The part by which `route` chooses an engine.
    pub(super) fn for_routing(self) -> Self {
        let hard = Self::QUANTIFIERS | Self::NONLINEAR | Self::BITS;
        Self(self.0 & (hard | Self::FLOATS | Self::FLOAT_CIRCUITS).0)
    }

    /// Whether it has only Booleans, linear arithmetic and bit-vectors.
    pub(crate) fn is_basic(self) -> bool {
        let sorts = Self::INT_SORT | Self::REAL_SORT | Self::BIT_VECTOR_SORTS;
        (sorts | Self::BITS | Self::COUNTS | Self::INDICATORS | Self::BEYOND_INTEGERS).has_all(self)
    }

    /// That of the nodes under `formula` that are not in `seen`.
    pub(crate) fn of(formula: &Node, seen: &mut HashSet<Node>) -> Result<Self> {
        let mut content = Self::PLAIN;
        walk::visit(formula, seen, |node| {
            let own = Self::of_root(node)? | Self::of_sort(&node.sort()?)?;
            content = content | own;
            if !(Self::INT_SORT | Self::INDICATORS).has_all(own) {
                content = content | Self::BEYOND_INTEGERS;
            }
            Ok(())
        })?;
        Ok(content)
    }

    fn of_sort(sort: &SortNode) -> Result<Self> {
        Ok(match sort.shape()? {
            SortShape::Bool => Self::PLAIN,
            SortShape::Int => Self::INT_SORT,
            SortShape::Real => Self::REAL_SORT,
            SortShape::BitVec(_) => Self::BIT_VECTOR_SORTS,
            SortShape::Float(..) | SortShape::RoundingMode => Self::FLOAT_SORTS,
            SortShape::Array(key, item) => {
                Self::ARRAYS | Self::of_sort(&key)? | Self::of_sort(&item)?
            }
            SortShape::Datatype => Self::DATATYPES,
            SortShape::Str | SortShape::Regex(_) => Self::SEQUENCES,
            SortShape::Seq(item) => Self::SEQUENCES | Self::of_sort(&item)?,
            SortShape::Uninterpreted => Self::UNINTERPRETED,
            SortShape::Other => Self::OTHER,
        })
    }

    fn of_root(node: &Node) -> Result<Self> {
        let Some(decl) = node.decl() else {
            return Ok(Self::QUANTIFIERS);
        };
        if recursive_definition(&decl).is_some() {
            Ok(Self::RECURSION)
        } else if !decl.is_uninterpreted()? && !node.is_numeral() {
            Self::of_operator(&decl.name()?.text()?, node)
        } else if decl.arity() == 0 {
            Ok(Self::PLAIN)
        } else {
            Ok(Self::UNINTERPRETED)
        }
    }

    fn of_operator(name: &str, node: &Node) -> Result<Self> {
        let varying = || Ok::<Vec<_>, Error>(node.children()?.iter().map(varies).collect());
        let Some(signature) = signatures(name).first() else {
            let is_irrational = name == "root-obj";
            return Ok(if is_irrational {
                Self::NONLINEAR
            } else {
                Self::BEYOND_INTEGERS
            });
        };
        Ok(match signature.class {
            Class::Product if varying()?.iter().filter(|&&v| v).count() > 1 => Self::NONLINEAR,
            Class::Division if varying()?.last() == Some(&true) => Self::NONLINEAR,
            Class::Power if varying()?.contains(&true) => Self::NONLINEAR,
            _ if matches!(name, "if" | "ite")
                && node.children()?[1..].iter().all(Node::is_numeral) =>
            {
                Self::INDICATORS
            }
            Class::Linear | Class::Product => Self::PLAIN,
            Class::Count => Self::COUNTS,
            Class::Bits => Self::BITS,
            Class::IntegerBits => Self::BITS | Self::OTHER,
            Class::Floats => Self::FLOATS,
            Class::FloatCircuit => Self::FLOAT_CIRCUITS,
            Class::Division | Class::Power | Class::Other => Self::BEYOND_INTEGERS,
        })
    }
}

/// Whether a term has a variable, or is too large to look through.
fn varies(term: &Node) -> bool {
    const MOST_NODES: usize = 32;
    let mut pending = vec![term.clone()];
    for _ in 0..MOST_NODES {
        let Some(node) = pending.pop() else {
            return false;
        };
        match (
            node.decl().map(|decl| decl.is_uninterpreted()),
            node.children(),
        ) {
            (Some(Ok(false)), Ok(children)) => pending.extend(children),
            _ => return true,
        }
    }
    true
}

impl BitOr for Content {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}
