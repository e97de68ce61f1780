//! The operators of floats that make literals, or that need checks beyond sorts.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::bitvec::width;
use super::float_value::{FloatNumeral, Format};
use super::refuse;
use crate::error::{Error, Result};
use crate::ffi::structure::SortShape;
use crate::ffi::{Node, bitvec, float};
use crate::untyped::sorts::check_format;
use crate::untyped::workarounds::{float_reals, float_rounding};

pub(super) fn format(a: &Node) -> Result<Format> {
    float::format(&a.sort()?).ok_or_else(|| Error::IllSorted("expected a float".to_owned()))
}

pub(super) fn indexed_format(indices: &[u32]) -> Result<Format> {
    check_format(indices[0], indices[1]).map(|()| (indices[0], indices[1]))
}

pub(super) fn zero(format: Format, negative: bool) -> Result<Node> {
    let zero = FloatNumeral {
        format,
        negative,
        exponent: 0,
        fraction: BigUint::ZERO,
    };
    zero.node()
}

/// SMT-LIB's `fp`. Three literals are how it writes a float, so they make a literal.
pub(super) fn from_fields(sign: &Node, exponent: &Node, fraction: &Node) -> Result<Node> {
    if width(sign)? != 1 {
        return refuse("the sign of a float is one bit".to_owned());
    }
    let format = (width(exponent)?, width(fraction)? + 1);
    check_format(format.0, format.1)?;
    let literal = || {
        Some(FloatNumeral {
            format,
            negative: bitvec::value(sign)?.0.bit(0),
            exponent: bitvec::value(exponent)?.0.to_u64()?,
            fraction: bitvec::value(fraction)?.0,
        })
    };
    literal().map_or_else(
        || float::from_fields(sign, exponent, fraction),
        |float| float.node(),
    )
}

/// SMT-LIB's `to_fp`, which decodes bits, or rounds a number if it has a rounding mode.
pub(super) fn to_float(to: Format, operands: &[Node]) -> Result<Node> {
    let [mode, number] = operands else {
        return match (to.0 + to.1, width(&operands[0])?) {
            (needed, found) if needed == found => {
                float::from_bits(&operands[0], &float::sort(to.0, to.1)?)
            }
            (needed, found) => refuse(format!(
                "this float is made of {needed} bits, found {found}"
            )),
        };
    };
    match number.sort()?.shape()? {
        SortShape::Float(e, s) => float_rounding::convert(mode, number, (e, s), to),
        SortShape::BitVec(width) => float_rounding::from_integer(mode, number, width, true, to),
        _ => float_reals::from_real(mode, number, to),
    }
}
