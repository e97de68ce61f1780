//! Simplifying and substituting, for typed and dynamic terms.

use std::collections::HashMap;

use crate::dynamic::term::DynTerm;
use crate::error::{Error, Result};
use crate::ffi::Node;
use crate::typed::sort::Sort;
use crate::typed::term::{Term, Terms};
use crate::untyped::sorts::require_sort;
use crate::untyped::workarounds::arrays::encode_for_simplifier;

/// The term itself is its simplest known form when Z3 gives up, as under a global time limit.
fn simplify(node: &Node) -> Node {
    let Ok(Some(encoded)) = encode_for_simplifier(node) else {
        return node.clone();
    };
    match encoded.simplify() {
        Ok(simpler) if simpler.sort() == node.sort() => simpler,
        _ => node.clone(),
    }
}

fn substitute<T: Terms + ?Sized>(node: &Node, from: &T, to: &T) -> Result<Node> {
    let (mut old, mut new) = (Vec::new(), Vec::new());
    from.append_to(&mut old);
    to.append_to(&mut new);
    if old.len() != new.len() {
        return Err(Error::IllSorted(format!(
            "{} term(s) are to be replaced, but there are {} replacement(s)",
            old.len(),
            new.len()
        )));
    }
    let mut replacements = HashMap::new();
    for (old, new) in old.iter().zip(&new) {
        require_sort(new, &old.sort()?, || format!("the replacement of `{old}`"))?;
        if *replacements.entry(old).or_insert(new) != new {
            return Err(Error::IllSorted(format!("`{old}` has two replacements")));
        }
    }
    node.substitute(&old, &new)
}

impl<S: Sort> Term<S> {
    /// An equal term after Z3's local rewriting, which folds constants but solves nothing.
    ///
    /// If the rewriting meets a recursion that does not end, the result is the term itself.
    ///
    /// ```
    /// use z3_dsl::prelude::*;
    ///
    /// declare!(x: Int);
    /// assert_eq!(smt!(x + 2 - x).simplify(), smt!(2));
    /// ```
    pub fn simplify(&self) -> Self {
        Self::from_node(simplify(self.node()))
    }

    /// Replaces each term of `from` with its counterpart in `to`, all at once.
    ///
    /// Both are one term, or arrays, slices or tuples of terms. Bound variables are never replaced,
    /// and never capture a variable of a replacement.
    ///
    /// ```
    /// use z3_dsl::prelude::*;
    ///
    /// declare!(x: Int, y: Int);
    /// assert_eq!(smt!(x < y).substitute(&x, &smt!(y + 1))?, smt!(y + 1 < y));
    /// assert_eq!(smt!(x < y).substitute(&(&x, &y), &(&y, &x))?, smt!(y < x));
    /// # Ok::<(), z3_dsl::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If `from` and `to` differ in length or in sorts, or a term has two different replacements.
    pub fn substitute<T: Terms + ?Sized>(&self, from: &T, to: &T) -> Result<Self> {
        substitute(self.node(), from, to).map(Self::from_node)
    }
}

impl DynTerm {
    /// As [`Term::simplify`].
    pub fn simplify(&self) -> Self {
        Self::from_node(simplify(self.node()))
    }

    /// As [`Term::substitute`].
    ///
    /// # Errors
    ///
    /// If `from` and `to` differ in length or in sorts, or a term has two different replacements.
    pub fn substitute<T: Terms + ?Sized>(&self, from: &T, to: &T) -> Result<Self> {
        substitute(self.node(), from, to).map(Self::from_node)
    }
}
