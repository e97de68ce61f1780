//! Terms under binders, whose variables are de Bruijn indices.

use std::collections::{BTreeMap, HashSet};

use super::helper;
use crate::error::Result;
use crate::ffi::{Node, SortNode, array, boolean, quantifier};
use crate::untyped::walk;

pub(super) fn has_binder(term: &Node) -> Result<bool> {
    let mut found = false;
    walk::visit(term, &mut HashSet::new(), |node| {
        found |= node.is_binder();
        Ok(())
    })?;
    Ok(found)
}

/// The variables in a term that are bound outside it, by their indices at its root.
fn outer_variables(term: &Node) -> Result<BTreeMap<u32, SortNode>> {
    let mut variables = BTreeMap::new();
    let (mut seen, mut pending) = (HashSet::new(), vec![(term.clone(), 0)]);
    while let Some((node, depth)) = pending.pop() {
        if let Some(index) = node.bound_index().filter(|index| *index >= depth) {
            variables.insert(index - depth, node.sort()?);
        } else if seen.insert((node.clone(), depth)) {
            let depth = depth + array::bound_count(&node);
            pending.extend(node.children()?.into_iter().map(|child| (child, depth)));
        }
    }
    Ok(variables)
}

/// Whether a variable in the term is bound outside it.
pub(crate) fn is_open(term: &Node) -> Result<bool> {
    Ok(!outer_variables(term)?.is_empty())
}

/// The formula that `body` holds for every value of the constant `variable`. It may be under other
/// binders.
pub(crate) fn for_all(variable: &Node, body: &Node) -> Result<Node> {
    let outer = outer_variables(body)?;
    let Some(&last) = outer.keys().last() else {
        return quantifier::quantify(true, &[variable], &[], body);
    };
    // Only some versions of Z3 renumber outer variables for a new binder, so constants stand in for
    // them. Binding those, and dropping that binder, turns them back into the same indices.
    let unused = boolean::sort()?;
    let stand_in = |index| helper(&[], outer.get(&index).unwrap_or(&unused))?.apply([]);
    let stand_ins: Vec<_> = (0..=last).rev().map(stand_in).collect::<Result<_>>()?;
    let inner = quantifier::quantify(true, &[variable], &[], &body.instantiate(&stand_ins)?)?;
    let closed = quantifier::quantify(true, &Vec::from_iter(&stand_ins), &[], &inner)?;
    Ok(closed.children()?.swap_remove(0))
}

/// A binder's body with `values` for its variables. Other binders may surround it.
pub(crate) fn instance(body: &Node, values: &[Node]) -> Result<Node> {
    let count = u32::try_from(values.len()).unwrap_or(u32::MAX);
    let variables = outer_variables(body)?;
    let Some(&last) = variables.keys().last() else {
        return Ok(body.clone());
    };
    let replacement = |index: u32| match (variables.get(&index), index.checked_sub(count)) {
        (None, _) => boolean::truth(),
        (Some(sort), Some(outer)) => array::bound(outer, sort),
        (Some(_), None) => Ok(values[values.len() - 1 - index as usize].clone()),
    };
    let replacements: Vec<_> = (0..=last).rev().map(replacement).collect::<Result<_>>()?;
    body.instantiate(&replacements)
}
