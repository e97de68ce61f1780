//! Arrays and sets.

use std::cell::Cell;
use std::ffi::c_uint;

use z3_sys::{Z3_context, Z3_get_quantifier_num_bound, Z3_mk_lambda_const, Z3_sort};

use super::build::{constructors, with_array};
use super::structure::SortShape;
use super::{Context, Node, SortNode};
use crate::error::{Error, Result};

// `z3-sys` returns the kind as a Rust enum, and a newer Z3 can return a value that the enum lacks.
unsafe extern "C" {
    fn Z3_get_sort_kind(context: Z3_context, sort: Z3_sort) -> c_uint;
}

constructors! {
    fn plain_sort(key: &SortNode, value: &SortNode) -> SortNode = Z3_mk_array_sort;
    fn key_sort(array: &SortNode) -> SortNode = Z3_get_array_sort_domain;
    fn select(array: &Node, key: &Node) -> Node = Z3_mk_select;
    fn store(array: &Node, key: &Node, value: &Node) -> Node = Z3_mk_store;
    fn plain_constant(key: &SortNode, value: &Node) -> Node = Z3_mk_const_array;
    fn default(array: &Node) -> Node = Z3_mk_array_default;
    fn ext(a: &Node, b: &Node) -> Node = Z3_mk_array_ext;
    fn union(..) = Z3_mk_set_union;
    fn inter(..) = Z3_mk_set_intersect;
    fn minus(a: &Node, b: &Node) -> Node = Z3_mk_set_difference;
    fn complement(set: &Node) -> Node = Z3_mk_set_complement;
    fn subset(a: &Node, b: &Node) -> Node = Z3_mk_set_subset;
    fn bound(index: u32, sort: &SortNode) -> Node = Z3_mk_bound;
}

/// A formula with stores at more keys than this is too large for Z3, so a larger key sort cannot be
/// covered by stores.
pub(crate) const MAX_COVERED_KEYS: usize = 1 << 20;

thread_local! {
    static IN_USE: Cell<bool> = const { Cell::new(false) };
    static HAVE_COVERABLE_KEYS: Cell<bool> = const { Cell::new(false) };
}

/// Turns on this thread's workarounds for Z3's faults with arrays, which cost nothing until then.
/// Call it before an array with this key sort can reach a solver.
pub(crate) fn enable_workarounds(key: &SortNode) -> Result<()> {
    IN_USE.set(true);
    match key.shape()? {
        SortShape::Int | SortShape::Real | SortShape::Str | SortShape::Seq(_) => {}
        SortShape::BitVec(width) if width > MAX_COVERED_KEYS.ilog2() => {}
        _ => HAVE_COVERABLE_KEYS.set(true),
    }
    Ok(())
}

#[inline]
pub(crate) fn are_in_use() -> bool {
    IN_USE.get()
}

/// Whether the thread may have an array with so few keys that stores could set them all.
#[inline]
pub(crate) fn have_coverable_keys() -> bool {
    HAVE_COVERABLE_KEYS.get()
}

pub(crate) fn sort(key: &SortNode, value: &SortNode) -> Result<SortNode> {
    enable_workarounds(key)?;
    plain_sort(key, value)
}

pub(crate) fn constant(key: &SortNode, value: &Node) -> Result<Node> {
    enable_workarounds(key)?;
    plain_constant(key, value)
}

pub(crate) fn is_array(term: &Node) -> Result<bool> {
    const ARRAY: c_uint = 5;
    let sort = term.sort()?;
    // SAFETY: the sort is live.
    Ok(unsafe { Z3_get_sort_kind(Context::current().raw(), sort.raw()) } == ARRAY)
}

/// The number of variables that the term binds at its root.
pub(crate) fn bound_count(term: &Node) -> u32 {
    if !term.is_binder() {
        return 0;
    }
    // SAFETY: the term is a live binder.
    unsafe { Z3_get_quantifier_num_bound(Context::current().raw(), term.raw()) }
}

/// The lambda that binds `variables`, which occur free in `body`.
pub(crate) fn lambda(variables: &[&Node], body: &Node) -> Result<Node> {
    if !variables.iter().all(|variable| variable.is_application()) {
        return Err(Error::Z3("only variables can be bound".to_owned()));
    }
    for variable in variables {
        enable_workarounds(&variable.sort()?)?;
    }
    with_array(variables.iter().copied(), |length, array| {
        // SAFETY: the array holds `length` live applications.
        unsafe { Node::from_call(|c| Z3_mk_lambda_const(c, length, array.cast(), body.raw())) }
    })
}
