//! Evaluating under constructors. Z3 4.8.12 takes time in the square of their depth.

use std::collections::HashMap;

use crate::dynamic::func::{FuncKind, kind_of};
use crate::error::Result;
use crate::ffi::Node;

fn has_fields(node: &Node) -> Result<bool> {
    match node.decl() {
        Some(decl) if decl.arity() > 0 => Ok(kind_of(&decl)? == Some(FuncKind::Constructor)),
        _ => Ok(false),
    }
}

/// The same constructors over what `evaluate` makes of all below them, if `term` starts with a
/// constructor that has fields.
pub(crate) fn evaluate_fields(
    term: &Node,
    evaluate: &dyn Fn(&Node) -> Result<Node>,
) -> Result<Option<Node>> {
    if !has_fields(term)? {
        return Ok(None);
    }
    let mut values: HashMap<Node, Node> = HashMap::new();
    let mut pending = vec![(term.clone(), false)];
    while let Some((node, are_fields_done)) = pending.pop() {
        let value = if values.contains_key(&node) {
            continue;
        } else if are_fields_done {
            let fields = node.children()?;
            let fields: Vec<_> = fields.iter().map(|field| values[field].clone()).collect();
            node.with_children(&fields)?
        } else if has_fields(&node)? {
            let fields = node.children()?;
            pending.push((node, true));
            pending.extend(fields.into_iter().map(|field| (field, false)));
            continue;
        } else {
            evaluate(&node)?
        };
        values.insert(node, value);
    }
    Ok(values.remove(term))
}
