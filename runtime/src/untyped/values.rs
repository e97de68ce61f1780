//! Taking apart the values that a model has evaluated.

use crate::error::{Error, Result};
use crate::ffi::Node;

pub(crate) fn not_a_value(node: &Node) -> Error {
    Error::NotAValue(node.to_string())
}

/// The items of a sequence value.
pub(crate) fn items_of(value: &Node) -> Result<Vec<Node>> {
    let mut items = Vec::new();
    for part in parts(value)? {
        match part.operator()?.as_deref() {
            Some("seq.unit") => items.extend(part.children()?),
            Some("seq.empty") => {}
            _ => return Err(not_a_value(&part)),
        }
    }
    Ok(items)
}

/// The operands of a nested concatenation, from left to right.
pub(crate) fn parts(value: &Node) -> Result<Vec<Node>> {
    let (mut parts, mut pending) = (Vec::new(), vec![value.clone()]);
    while let Some(node) = pending.pop() {
        match node.operator()?.as_deref() {
            Some("seq.++" | "str.++") => pending.extend(node.children()?.into_iter().rev()),
            // Z3 5 writes a repeated sequence as a power.
            Some("seq.power" | "str.power") => {
                let children = node.children()?;
                let count = children.get(1).and_then(Node::as_i64);
                let count = count.and_then(|count| usize::try_from(count).ok());
                let count = count.ok_or_else(|| not_a_value(&node))?;
                pending.extend(std::iter::repeat_n(children[0].clone(), count));
            }
            _ => parts.push(node),
        }
    }
    Ok(parts)
}
