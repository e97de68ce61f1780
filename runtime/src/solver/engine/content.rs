//! Noticing the theories that decide which of Z3's engines suits a formula.

use std::collections::HashSet;
use std::ops::BitOr;

use crate::definition::recursive_definition;
use crate::ffi::Node;
use crate::sort::sort_node;
use crate::{Bool, Int, Result, walk};

const SIMPLE_OPERATORS: [&str; 17] = [
    "true", "false", "not", "and", "or", "xor", "=>", "=", "if", "ite", "+", "-", "*", "<", "<=",
    ">", ">=",
];

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Content(u8);

impl Content {
    pub(crate) const PLAIN: Self = Self(0);
    pub(crate) const QUANTIFIERS: Self = Self(1);
    pub(crate) const NONLINEAR: Self = Self(2);
    pub(crate) const BITS: Self = Self(4);
    pub(crate) const FLOATS: Self = Self(8);
    /// Operations on floats that take thousands of gates.
    pub(crate) const FLOAT_CIRCUITS: Self = Self(16);

    /// Anything but logic and linear sums over `Bool` and `Int` variables.
    pub(super) const BEYOND_INTEGERS: Self = Self(32);

    pub(super) fn without(self, others: Self) -> Self {
        Self(self.0 & !others.0)
    }

    /// Whether it has any of `others`.
    pub(crate) fn has(self, others: Self) -> bool {
        self.0 & others.0 != 0
    }

    /// That of the nodes under `formula` that are not in `seen`.
    pub(super) fn of(formula: &Node, seen: &mut HashSet<Node>) -> Result<Self> {
        let mut content = Self::PLAIN;
        walk::visit(formula, seen, |node| {
            content = content | Self::of_node(node)?;
            Ok(())
        })?;
        Ok(content)
    }

    fn of_node(node: &Node) -> Result<Self> {
        let Some(decl) = node.decl() else {
            return Ok(Self::QUANTIFIERS | Self::BEYOND_INTEGERS);
        };
        let (content, is_simple) = if decl.is_uninterpreted()? || node.is_numeral() {
            (Self::PLAIN, decl.arity() == 0)
        } else {
            let name = decl.name()?.text()?;
            let content = Self::of_operator(&name, node)?;
            (
                content,
                content == Self::PLAIN && SIMPLE_OPERATORS.contains(&name.as_str()),
            )
        };
        let sort = node.sort()?;
        let is_simple = is_simple
            && recursive_definition(&decl).is_none()
            && (sort == sort_node::<Int>()? || sort == sort_node::<Bool>()?);
        Ok(if is_simple {
            content
        } else {
            content | Self::BEYOND_INTEGERS
        })
    }

    fn of_operator(name: &str, node: &Node) -> Result<Self> {
        let is_nonlinear = match name {
            "*" => node.children()?.iter().filter(|c| varies(c)).count() > 1,
            "/" | "div" | "mod" | "rem" => node.children()?.last().is_some_and(varies),
            "^" => node.children()?.iter().any(varies),
            "root-obj" => true,
            "fp.mul" | "fp.div" | "fp.sqrt" | "fp.fma" | "fp.rem" => {
                return Ok(Self::FLOAT_CIRCUITS);
            }
            name if name.contains("fp") => return Ok(Self::FLOATS),
            name if name.contains("bv") => return Ok(Self::BITS),
            _ => false,
        };
        Ok(if is_nonlinear {
            Self::NONLINEAR
        } else {
            Self::PLAIN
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
