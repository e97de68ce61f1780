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
        if decl.is_uninterpreted()? {
            return Ok(Self::PLAIN);
        }
        let name = decl.name()?.text()?;
        let is_nonlinear = match name.as_str() {
            "*" => node.children()?.iter().filter(|c| !c.is_numeral()).count() > 1,
            "/" | "div" | "mod" | "rem" => !node.children()?.last().is_some_and(Node::is_numeral),
            "^" | "root-obj" => true,
            name if name.starts_with("bv") => return Ok(Self::BITS),
            name if name.starts_with("fp") => return Ok(Self::FLOATS),
            _ => false,
        };
        Ok(if is_nonlinear {
            Self::NONLINEAR
        } else {
            Self::PLAIN
        })
    }
}

impl BitOr for Content {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}
