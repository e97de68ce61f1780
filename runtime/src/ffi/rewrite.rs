//! Terms made from other terms, and recursive definitions.

use z3_sys::{Z3_add_rec_def, Z3_mk_rec_func_decl, Z3_simplify, Z3_substitute, Z3_update_term};

use super::build::{length, with_array};
use super::{Context, Decl, Node, SortNode, Symbol};
use crate::error::{Error, Result};

impl Node {
    pub(crate) fn simplify_without_limit(&self) -> Result<Node> {
        // SAFETY: the term is live.
        unsafe { Node::from_walk(|c| Z3_simplify(c, self.raw())) }
    }

    /// Replaces each of `from` with its counterpart in `to`, all at once.
    pub(crate) fn substitute<'a>(
        &self,
        from: &[Node],
        to: impl IntoIterator<Item = &'a Node>,
    ) -> Result<Node> {
        with_array(to, |count, to| {
            if count != length(from)? {
                return Err(Error::IllSorted(
                    "each replaced term needs one replacement".to_owned(),
                ));
            }
            // SAFETY: `Node` is a transparent `Z3_ast`, so both arrays hold `count` live terms.
            // Z3 checks their sorts.
            unsafe {
                Node::from_walk(|c| Z3_substitute(c, self.raw(), count, from.as_ptr().cast(), to))
            }
        })
    }

    /// The same operator or binder over other [`children`](Self::children).
    pub(crate) fn with_children(&self, children: &[Node]) -> Result<Node> {
        with_array(children, |count, array| {
            // SAFETY: the array holds `count` live terms; Z3 checks their number and sorts.
            unsafe { Node::from_call(|c| Z3_update_term(c, self.raw(), count, array)) }
        })
    }
}

impl Decl {
    /// A function that must be given a body with [`Self::define`] before it is used.
    pub(crate) fn recursive(name: Symbol, domain: &[SortNode], range: &SortNode) -> Result<Self> {
        let (arity, domain) = (length(domain)?, domain.as_ptr().cast());
        // SAFETY: `SortNode` is a transparent `Z3_sort`, so `domain` points to `arity` live sorts.
        unsafe { Self::from_call(|c| Z3_mk_rec_func_decl(c, name.0, arity, domain, range.raw())) }
    }

    pub(crate) fn define(&self, parameters: &[Node], body: &Node) -> Result<()> {
        with_array(parameters, |count, array| {
            if count != self.arity() {
                return Err(Error::IllSorted(
                    "a definition needs one variable for each parameter".to_owned(),
                ));
            }
            // SAFETY: the array holds a live term for each parameter, which Z3 only reads.
            Context::current().call(|c| unsafe {
                Z3_add_rec_def(c, self.raw(), count, array.cast_mut(), body.raw());
            })
        })
    }
}
