//! Noticing the theories that decide which of Z3's engines suits a formula.

use std::collections::HashSet;
use std::ops::BitOr;

use crate::ffi::Node;
use crate::{Result, walk};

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
            return Ok(Self::QUANTIFIERS);
        };
        if decl.is_uninterpreted()? || node.is_numeral() {
            return Ok(Self::PLAIN);
        }
        let name = decl.name()?.text()?;
        let is_nonlinear = match name.as_str() {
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
