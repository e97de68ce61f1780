//! Rust's and IEEE's remainders. Z3's circuit for `fp.rem` is wrong for subnormal divisors, so both
//! are computed on the significands.

use crate::error::Result;
use crate::ffi::boolean::{self, ite};
use crate::ffi::{Node, bitvec, float};
use crate::untyped::operators::float_value::Format;
use crate::untyped::rounding_mode::RNE;
use crate::untyped::workarounds::float_packing::{Unpacked, is_set};
use crate::untyped::workarounds::float_rounding::{add, sub};

/// The remainder of dividing `a` by `b`, where neither is negative.
fn magnitude_remainder(a: &Node, b: &Node, format: Format) -> Result<Node> {
    let (e, s) = format;
    let (dividend, divisor) = (Unpacked::new(a, format)?, Unpacked::new(b, format)?);
    let modulus = bitvec::zero_extend(s + 1, &divisor.significand)?;
    let reduce = |x: &Node| bitvec::extract(s - 1, 0, &bitvec::urem(x, &modulus)?);
    let product = |x: &Node, y: &Node| {
        bitvec::mul(
            &bitvec::zero_extend(s + 1, x)?,
            &bitvec::zero_extend(s + 1, y)?,
        )
    };

    // This computes 2^gap modulo the divisor by repeated squaring. The power for the gap's highest
    // bits is small enough to need no reduction.
    let gap = bitvec::sub(&dividend.exponent, &divisor.exponent)?;
    let direct = s.ilog2().min(e);
    let start = bitvec::zero_extend(s - direct, &bitvec::extract(e - 1, e - direct, &gap)?)?;
    let mut power = bitvec::shl(&bitvec::numeral(&1, s)?, &start)?;
    for index in (0..e - direct).rev() {
        let square = product(&power, &power)?;
        power = reduce(&ite(
            &is_set(&gap, index)?,
            &bitvec::add(&square, &square)?,
            &square,
        )?)?;
    }
    let rest = reduce(&product(&dividend.significand, &power)?)?;

    // Subtracting the hidden bit, where `rest` lacks it, is exact and normalizes the result.
    let plus = bitvec::numeral(&0, 1)?;
    let with_fraction = |fraction: &Node| float::from_fields(&plus, &divisor.exponent, fraction);
    let with_hidden = with_fraction(&bitvec::extract(s - 2, 0, &rest)?)?;
    let hidden = with_fraction(&bitvec::numeral(&0, s - 1)?)?;
    let without_hidden = sub(&RNE.node(), &with_hidden, &hidden, format)?;
    let rest = ite(&is_set(&rest, s - 1)?, &with_hidden, &without_hidden)?;
    ite(&float::lt(a, b)?, a, &rest)
}

/// Extends a remainder of magnitudes to all floats.
fn signed(a: &Node, b: &Node, rest: impl FnOnce(&Node, &Node) -> Result<Node>) -> Result<Node> {
    let rest = rest(&float::abs(a)?, &float::abs(b)?)?;
    let rest = ite(&float::is_negative(a)?, &float::neg(&rest)?, &rest)?;
    let is_undefined = boolean::or([
        &float::is_nan(a)?,
        &float::is_nan(b)?,
        &float::is_infinite(a)?,
        &float::is_zero(b)?,
    ])?;
    ite(&is_undefined, &float::nan(&a.sort()?)?, &rest)
}

/// Rust's `%`, whose quotient is rounded towards zero.
pub(crate) fn truncated(a: &Node, b: &Node, format: Format) -> Result<Node> {
    signed(a, b, |a, b| magnitude_remainder(a, b, format))
}

/// IEEE's remainder, whose quotient is rounded to nearest, with ties to even.
pub(crate) fn nearest(a: &Node, b: &Node, format: Format) -> Result<Node> {
    // Each sum is exact, or overflows and still compares as it should.
    let mode = RNE.node();
    signed(a, b, |a, b| {
        let rest = magnitude_remainder(a, &add(&mode, b, b, format)?, format)?;
        let is_odd = float::geq(&rest, b)?;
        let rest = ite(&is_odd, &sub(&mode, &rest, b, format)?, &rest)?;
        let twice = add(&mode, &rest, &rest, format)?;
        let rounds_up = ite(&is_odd, &float::geq(&twice, b)?, &float::gt(&twice, b)?)?;
        ite(&rounds_up, &sub(&mode, &rest, b, format)?, &rest)
    })
}
