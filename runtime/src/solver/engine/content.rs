//! Noticing formulas that Z3's incremental core may be slow on.

use std::collections::HashSet;

use crate::ffi::Node;
use crate::{Result, walk};

/// Whether the formula has quantifiers, nonlinear arithmetic, bit-vectors or floats.
pub(super) fn is_hard(formula: &Node, seen: &mut HashSet<Node>) -> Result<bool> {
    let mut is_hard = false;
    walk::visit(formula, seen, |node| {
        is_hard = is_hard || is_hard_node(node)?;
        Ok(())
    })?;
    Ok(is_hard)
}

fn is_hard_node(node: &Node) -> Result<bool> {
    let Some(decl) = node.decl() else {
        return Ok(true);
    };
    if decl.arity() == 0 {
        return Ok(false);
    }
    let name = decl.name()?.text()?;
    Ok(match name.as_str() {
        "*" => node.children()?.iter().filter(|c| !c.is_numeral()).count() > 1,
        "/" | "div" | "mod" | "rem" => !node.children()?.last().is_some_and(Node::is_numeral),
        name => name == "^" || name.starts_with("bv") || name.starts_with("fp."),
    })
}
