//! Bounds on how many Booleans are true.

use std::ffi::c_int;

use z3_sys::{Z3_mk_atleast, Z3_mk_atmost, Z3_mk_pbeq, Z3_mk_pbge, Z3_mk_pble};

use super::Node;
use super::build::with_array;
use crate::error::Result;

pub(crate) fn at_most<'a>(flags: impl IntoIterator<Item = &'a Node>, bound: u32) -> Result<Node> {
    with_array(flags, |length, array| {
        // SAFETY: the array holds `length` live terms.
        unsafe { Node::from_call(|c| Z3_mk_atmost(c, length, array, bound)) }
    })
}

pub(crate) fn at_least<'a>(flags: impl IntoIterator<Item = &'a Node>, bound: u32) -> Result<Node> {
    with_array(flags, |length, array| {
        // SAFETY: the array holds `length` live terms.
        unsafe { Node::from_call(|c| Z3_mk_atleast(c, length, array, bound)) }
    })
}

pub(crate) fn exactly<'a>(flags: impl IntoIterator<Item = &'a Node>, count: c_int) -> Result<Node> {
    with_array(flags, |length, array| {
        let weights = vec![1; length as usize];
        // SAFETY: both arrays hold `length` items, and the terms are live.
        unsafe { Node::from_call(|c| Z3_mk_pbeq(c, length, array, weights.as_ptr(), count)) }
    })
}

/// How a weighted sum compares with its bound.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Relation {
    AtMost,
    AtLeast,
    Exactly,
}

/// Compares the sum of the weights of the true flags with `bound`.
pub(crate) fn weighted<'a>(
    relation: Relation,
    summands: impl Iterator<Item = (c_int, &'a Node)>,
    bound: c_int,
) -> Result<Node> {
    let (weights, flags): (Vec<_>, Vec<_>) = summands.unzip();
    let make = match relation {
        Relation::AtMost => Z3_mk_pble,
        Relation::AtLeast => Z3_mk_pbge,
        Relation::Exactly => Z3_mk_pbeq,
    };
    with_array(flags, |length, array| {
        // SAFETY: both arrays hold `length` items, and the terms are live.
        unsafe { Node::from_call(|c| make(c, length, array, weights.as_ptr(), bound)) }
    })
}
