//! The operators of bit-vectors that are built from others, or that need checks beyond sorts.

use std::cmp::Ordering;

use num_traits::ToPrimitive;

use super::refuse;
use crate::error::{Error, Result};
use crate::ffi::{Node, bitvec, boolean};
use crate::untyped::sorts::checked_width;
use crate::untyped::workarounds::overflow;

pub(crate) fn width(a: &Node) -> Result<u32> {
    bitvec::width(&a.sort()?).ok_or_else(|| Error::IllSorted("expected a bit-vector".to_owned()))
}

/// Cuts or extends from one width to another.
pub(crate) fn resize(a: &Node, from: u32, to: u32, signed: bool) -> Result<Node> {
    match to.cmp(&from) {
        Ordering::Equal => Ok(a.clone()),
        Ordering::Less => bitvec::extract(to - 1, 0, a),
        Ordering::Greater if signed => bitvec::sign_extend(to - from, a),
        Ordering::Greater => bitvec::zero_extend(to - from, a),
    }
}

/// SMT-LIB's `bvcomp`.
pub(crate) fn compare(a: &Node, b: &Node) -> Result<Node> {
    let (one, zero) = (bitvec::numeral(&1, 1)?, bitvec::numeral(&0, 1)?);
    boolean::ite(&boolean::eq(a, b)?, &one, &zero)
}

pub(super) fn concat(high: &Node, low: &Node) -> Result<Node> {
    checked_width(i128::from(width(high)?) + i128::from(width(low)?))?;
    bitvec::concat(high, low)
}

pub(super) fn extract(high: u32, low: u32, a: &Node) -> Result<Node> {
    match width(a)? {
        width if low <= high && high < width => bitvec::extract(high, low, a),
        width => refuse(format!(
            "cannot extract bits {high} down to {low} from {width} bits"
        )),
    }
}

pub(super) fn repeat(times: u32, a: &Node) -> Result<Node> {
    checked_width(i128::from(times) * i128::from(width(a)?))?;
    bitvec::repeat(times, a)
}

pub(super) fn extend(build: fn(u32, &Node) -> Result<Node>, extra: u32, a: &Node) -> Result<Node> {
    checked_width(i128::from(extra) + i128::from(width(a)?))?;
    build(extra, a)
}

/// A distance modulo `target`, as a bit-vector of `target` bits. A numeral is folded to a numeral.
pub(crate) fn reduce_distance(distance: &Node, signed: bool, target: u32) -> Result<Node> {
    let from = width(distance)?;
    if let Some(mut number) = distance.as_integer() {
        if signed && number.bit(u64::from(from - 1)) {
            // This takes 2 ^ `from` away, and adds a multiple of `target` to stay above zero.
            number += num_bigint::BigInt::from(target - 1) << from;
        }
        return bitvec::numeral(&(number % target), target);
    }
    // This is wide enough for the distance and the target, and for a sign on both.
    let room = from.max(target.ilog2() + 1) + 1;
    let distance = resize(distance, from, room, signed)?;
    let rest = if target.is_power_of_two() {
        bitvec::and(&distance, &bitvec::numeral(&(target - 1), room)?)
    } else {
        bitvec::smod(&distance, &bitvec::numeral(&target, room)?)
    };
    resize(&rest?, room, target, false)
}

/// Rotates by a distance that is below the width.
pub(crate) fn rotate(a: &Node, by: &Node, leftwards: bool) -> Result<Node> {
    match by.as_integer().and_then(|by| by.to_u32()) {
        Some(by) if leftwards => bitvec::rotate_left(by, a),
        Some(by) => bitvec::rotate_right(by, a),
        None => {
            let width = width(a)?;
            let rest = bitvec::sub(&bitvec::numeral(&width, width)?, by)?;
            let (up, down) = if leftwards { (by, &rest) } else { (&rest, by) };
            bitvec::or(&bitvec::shl(a, up)?, &bitvec::lshr(a, down)?)
        }
    }
}

/// Whether a signed product stays within one end of the range. `is_towards_end` compares the true
/// product's sign with zero.
pub(super) fn product_is_within(
    a: &Node,
    b: &Node,
    is_towards_end: fn(&Node, &Node) -> Result<Node>,
) -> Result<Node> {
    let width = width(a)?;
    let is_towards_end = is_towards_end(&bitvec::xor(a, b)?, &bitvec::numeral(&0, width)?)?;
    let overflows = overflow::mul(a, b, width, true)?;
    boolean::not(&boolean::and([&overflows, &is_towards_end])?)
}
