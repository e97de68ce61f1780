//! Terms under binders, whose variables are de Bruijn indices.

use std::collections::{BTreeMap, HashSet};

use crate::ffi::{Node, SortNode, array, boolean, quantifier};
use crate::{Result, walk};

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
pub(super) fn is_open(term: &Node) -> Result<bool> {
    Ok(!outer_variables(term)?.is_empty())
}

/// Replaces each variable that is bound outside the term, given its index and its sort.
fn replace_outer(term: &Node, new: impl Fn(u32, &SortNode) -> Result<Node>) -> Result<Node> {
    let variables = outer_variables(term)?;
    let Some(&last) = variables.keys().last() else {
        return Ok(term.clone());
    };
    let replacements = (0..=last).rev().map(|index| match variables.get(&index) {
        Some(sort) => new(index, sort),
        None => boolean::truth(),
    });
    term.instantiate(&replacements.collect::<Result<Vec<_>>>()?)
}

/// That `body` holds for every value of the constant `variable`. Other binders may surround it.
pub(super) fn for_all(variable: &Node, body: &Node) -> Result<Node> {
    // Z3 does not renumber the outer variables, so the new binder would capture one.
    let body = replace_outer(body, |index, sort| array::bound(index + 1, sort))?;
    quantifier::quantify(true, &[variable], &[], &body)
}

/// A binder's body with `values` for its variables. Other binders may surround it.
pub(super) fn instance(body: &Node, values: &[Node]) -> Result<Node> {
    let count = u32::try_from(values.len()).unwrap_or(u32::MAX);
    replace_outer(body, |index, sort| match index.checked_sub(count) {
        Some(outer) => array::bound(outer, sort),
        None => Ok(values[values.len() - 1 - index as usize].clone()),
    })
}
