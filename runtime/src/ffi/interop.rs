//! Terms to and from the `z3` crate.

use z3::ast::{self, Ast};

use super::context::z3_crates_context;
use super::{Context, Node};
use crate::error::{Error, Result};

/// One of the `z3` crate's own term types. [`Ast`] alone is no guarantee, since safe code can
/// implement it with any pointer.
pub(crate) trait Z3Term: Ast + Sized {}

impl Z3Term for ast::Array {}
impl Z3Term for ast::BV {}
impl Z3Term for ast::Bool {}
impl Z3Term for ast::Datatype {}
impl Z3Term for ast::Dynamic {}
impl Z3Term for ast::Float {}
impl Z3Term for ast::Int {}
impl Z3Term for ast::Real {}
impl Z3Term for ast::Regexp {}
impl Z3Term for ast::RoundingMode {}
impl Z3Term for ast::Seq {}
impl Z3Term for ast::Set {}
impl Z3Term for ast::String {}

fn require_ours(context: &z3::Context) -> Result<()> {
    if context.get_z3_context() == Context::current().raw() {
        Ok(())
    } else {
        Err(Error::ForeignContext)
    }
}

pub(crate) fn adopt(term: &impl Z3Term) -> Result<Node> {
    require_ours(term.get_ctx())?;
    let raw = term.get_z3_ast();
    // SAFETY: the borrow keeps the term alive until it is retained, and it is of our context.
    // Asking for the sort clears the error code, which an earlier call may have left set.
    unsafe { Node::from_call(|c| z3_sys::Z3_get_sort(c, raw).map(|_| raw)) }
}

/// Wraps the node in a type of the `z3` crate. The caller has checked that `T` matches its sort.
pub(crate) fn lend<T: Z3Term>(node: &Node) -> Result<T> {
    // The `z3` crate builds terms in its current context, even if their operands belong to another.
    let context = z3_crates_context().ok_or(Error::ForeignContext)?;
    require_ours(&context)?;
    // SAFETY: the node is live in this context, and `wrap` takes a reference of its own.
    Ok(unsafe { T::wrap(&context, node.raw()) })
}
