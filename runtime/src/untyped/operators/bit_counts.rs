//! Counting the bits of a bit-vector of a given width. A count has 32 bits, as in Rust.

use super::bitvec::resize;
use crate::error::Result;
use crate::ffi::{Node, bitvec, boolean};

pub(crate) fn is_one(a: &Node, index: u32) -> Result<Node> {
    boolean::eq(&bitvec::extract(index, index, a)?, &bitvec::numeral(&1, 1)?)
}

pub(crate) fn ones(a: &Node, width: u32) -> Result<Node> {
    let (count, narrow) = ones_among(a, 0, width)?;
    resize(&count, narrow, 32, false)
}

/// The ones among `length` bits from `low` up, and the width of that count. Each adder in the tree
/// is only as wide as its sum, which keeps the circuit linear.
fn ones_among(a: &Node, low: u32, length: u32) -> Result<(Node, u32)> {
    if length == 1 {
        return Ok((bitvec::extract(low, low, a)?, 1));
    }
    let (half, width) = (length / 2, length.ilog2() + 1);
    let [lower, upper] = [
        ones_among(a, low, half)?,
        ones_among(a, low + half, length - half)?,
    ]
    .map(|(count, narrow)| resize(&count, narrow, width, false));
    Ok((bitvec::add(&lower?, &upper?)?, width))
}

/// Counts the zeros that come before the first one. `index` gives the position of the bit at each
/// distance from the start.
fn zeros(a: &Node, width: u32, index: impl Fn(u32) -> u32) -> Result<Node> {
    (0..width).try_rfold(bitvec::numeral(&width, 32)?, |later, distance| {
        boolean::ite(
            &is_one(a, index(distance))?,
            &bitvec::numeral(&distance, 32)?,
            &later,
        )
    })
}

pub(crate) fn leading_zeros(a: &Node, width: u32) -> Result<Node> {
    zeros(a, width, |distance| width - 1 - distance)
}

pub(crate) fn trailing_zeros(a: &Node, width: u32) -> Result<Node> {
    zeros(a, width, |distance| distance)
}
