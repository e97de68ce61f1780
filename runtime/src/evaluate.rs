//! Evaluating terms in a model, around a fault of Z3's.
//!
//! Z3 turns a lambda such as `x == 2 && x != 3` into the wrong chain of stores. It does so when an
//! array is the whole result, and when arrays are compared, so it is kept from doing either.

use std::collections::HashSet;

use crate::ffi::{Decl, Node, RawModel, array, boolean, quantifier, sequence};
use crate::theory::sequence::items_of;
use crate::{Result, walk};

impl RawModel {
    /// Evaluates a term. Z3 gives a value to each variable that has none, and adds it to the model.
    #[inline]
    pub(crate) fn evaluate(&self, term: &Node) -> Result<Node> {
        self.guarded(term, true)
    }

    /// Evaluates as far as it can, and leaves the variables that have no value.
    pub(crate) fn reduce(&self, term: &Node) -> Result<Node> {
        self.guarded(term, false)
    }

    #[inline]
    fn guarded(&self, term: &Node, complete: bool) -> Result<Node> {
        if !array::are_in_use() {
            return self.rewrite(term, complete);
        }
        let term = if term.children()?.is_empty() {
            term.clone()
        } else {
            walk::rebuild(term, |node, children| {
                self.compared(node, &children, complete)
            })?
        };
        self.as_it_is(&term, complete)
    }

    /// Evaluates an array as the item of a sequence, where Z3 leaves its form alone.
    fn as_it_is(&self, term: &Node, complete: bool) -> Result<Node> {
        if !array::is_array(term)? {
            return self.rewrite(term, complete);
        }
        let unit = self.rewrite(&sequence::unit(term)?, complete)?;
        Ok(items_of(&unit)?.swap_remove(0))
    }

    /// `node` over new children, with a comparison of arrays spelt out.
    fn compared(&self, node: &Node, children: &[Node], complete: bool) -> Result<Node> {
        if children.len() > 1 && array::is_array(&children[0])? {
            let equal = |a, b| self.equal(a, b, complete);
            match (node.operator()?.as_deref(), children) {
                (Some("="), [a, b]) => return equal(a, b),
                (Some("subset"), [a, b]) => return self.equal(&array::union([a, b])?, b, complete),
                (Some("distinct"), _) => {
                    let mut differences = Vec::new();
                    for (index, a) in children.iter().enumerate() {
                        for b in &children[..index] {
                            differences.push(boolean::not(&equal(a, b)?)?);
                        }
                    }
                    return boolean::and(&differences);
                }
                _ => {}
            }
        }
        if node.children()? == children {
            return Ok(node.clone());
        }
        node.with_children(children)
    }

    /// Z3 compares chains of stores rightly. Others are compared at each key, under a quantifier.
    fn equal(&self, a: &Node, b: &Node, complete: bool) -> Result<Node> {
        // A new binder would capture the variables of one around it.
        if is_open(a)? || is_open(b)? {
            return boolean::eq(a, b);
        }
        let (mut a, mut b) = (self.as_it_is(a, complete)?, self.as_it_is(b, complete)?);
        if !has_binder(&a)? && !has_binder(&b)? {
            return boolean::eq(&a, &b);
        }
        let mut keys = Vec::new();
        while array::is_array(&a)? {
            let key = Decl::fresh("key", &[], &array::key_sort(&a.sort()?)?)?.apply([])?;
            (a, b) = (array::select(&a, &key)?, array::select(&b, &key)?);
            keys.push(key);
        }
        let keys: Vec<_> = keys.iter().collect();
        quantifier::quantify(true, &keys, &[], &boolean::eq(&a, &b)?)
    }
}

fn has_binder(term: &Node) -> Result<bool> {
    let mut found = false;
    walk::visit(term, &mut HashSet::new(), |node| {
        found |= node.is_binder();
        Ok(())
    })?;
    Ok(found)
}

/// Whether a variable in the term is bound outside it.
fn is_open(term: &Node) -> Result<bool> {
    let (mut seen, mut pending) = (HashSet::new(), vec![(term.clone(), 0)]);
    while let Some((node, depth)) = pending.pop() {
        if node.bound_index().is_some_and(|index| index >= depth) {
            return Ok(true);
        }
        if seen.insert((node.clone(), depth)) {
            let depth = depth + array::bound_count(&node);
            pending.extend(node.children()?.into_iter().map(|child| (child, depth)));
        }
    }
    Ok(false)
}
