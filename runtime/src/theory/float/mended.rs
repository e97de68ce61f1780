//! Z3's rounding operators, kept away from what breaks their circuits.
//!
//! Those circuits assume proportions like IEEE's own formats'. On others they fail, or are wrong:
//! `fp.sqrt` on `Float<2, 6>`, `fp.fma` on `Float<5, 3>`. Such formats compute in a roomier one.

use num_bigint::{BigInt, BigUint};

use super::rounding::{RNE, RTN, RTP, RoundingMode};
use crate::Result;
use crate::ffi::{Node, bitvec, boolean, float};
use crate::untyped::operators::float_value::{FloatNumeral, Format};

const fn is_well_proportioned((exponent, significand): Format) -> bool {
    exponent >= 5 && significand > exponent + 2 && significand as u64 <= 1 << (exponent - 1)
}

/// A format in which a product is exact and nothing overflows. It has over twice the precision, so
/// a sum, quotient or root that is rounded in it first ends up the same.
fn roomier((exponent, significand): Format) -> Option<Format> {
    let exponent = exponent.max(significand.ilog2() + 1) + 3;
    (exponent <= 63).then_some((exponent, (2 * significand + 2).max(exponent + 3)))
}

fn widen(a: &Node, to: Format) -> Result<Node> {
    float::from_float(&RNE.node(), a, &float::sort(to.0, to.1)?)
}

macro_rules! rounding_operators {
    ($($name:ident($($operand:ident),*);)*) => {$(
        pub(crate) fn $name(mode: &Node, $($operand: &Node,)* format: Format) -> Result<Node> {
            match roomier(format).filter(|_| !is_well_proportioned(format)) {
                None => float::$name(mode, $($operand),*),
                Some(wide) => {
                    let result = float::$name(mode, $(&widen($operand, wide)?),*)?;
                    convert(mode, &result, wide, format)
                }
            }
        }
    )*};
}

rounding_operators! {
    add(a, b);
    sub(a, b);
    mul(a, b);
    div(a, b);
    sqrt(a);
    round(a);
}

/// Z3 4.8.12 also ends the process unless the mode of `fp.fma` is a constant.
pub(crate) fn fma(mode: &Node, a: &Node, b: &Node, c: &Node, format: Format) -> Result<Node> {
    let is_safe = is_well_proportioned(format) && RoundingMode::of(mode).is_some();
    let Some(wide) = roomier(format).filter(|_| !is_safe) else {
        return float::fma(mode, a, b, c);
    };
    let product = float::mul(&RNE.node(), &widen(a, wide)?, &widen(b, wide)?)?;
    let addend = widen(c, wide)?;
    let down = float::add(&RTN.node(), &product, &addend)?;
    let up = float::add(&RTP.node(), &product, &addend)?;
    // An inexact sum goes to its odd neighbour, which no later rounding can take for a tie. An exact
    // zero is negative only when rounding down.
    let last_bit = bitvec::extract(0, 0, &float::to_bits(&down)?)?;
    let is_odd = boolean::eq(&last_bit, &bitvec::numeral(&1, 1)?)?;
    let takes_down = boolean::or([&is_odd, &boolean::eq(mode, &RTN.node())?])?;
    convert(mode, &boolean::ite(&takes_down, &down, &up)?, wide, format)
}

/// Rounds a bit-vector to a float. Z3 can miss an overflow by many bits, so those are cut first.
pub(crate) fn from_integer(
    mode: &Node,
    a: &Node,
    width: u32,
    signed: bool,
    to: Format,
) -> Result<Node> {
    let sort = float::sort(to.0, to.1)?;
    let finite_bits = 1_u32.checked_shl(to.0 - 1);
    let Some(bits) = finite_bits.filter(|bits| width.saturating_sub(2) > *bits) else {
        let convert = if signed {
            float::from_signed
        } else {
            float::from_unsigned
        };
        return convert(mode, a, &sort);
    };
    let limit = BigInt::from(1) << bits;
    let (least, most) = (
        bitvec::numeral(&-&limit, width)?,
        bitvec::numeral(&limit, width)?,
    );
    let held = if signed {
        let raised = boolean::ite(&bitvec::slt(a, &least)?, &least, a)?;
        boolean::ite(&bitvec::sgt(a, &most)?, &most, &raised)
    } else {
        boolean::ite(&bitvec::ugt(a, &most)?, &most, a)
    };
    float::from_signed(mode, &bitvec::extract(bits + 1, 0, &held?)?, &sort)
}

/// Rounds a float to another format.
///
/// When the exponent shrinks by a bit or two, that of a subnormal overflows in Z3. So floats far
/// below the target's range are raised to a quarter of its least step, which rounds the same way.
pub(crate) fn convert(mode: &Node, a: &Node, from: Format, to: Format) -> Result<Node> {
    let sort = float::sort(to.0, to.1)?;
    if !(to.0 + 1..=to.0 + 2).contains(&from.0) {
        return float::from_float(mode, a, &sort);
    }
    let least_step = FloatNumeral {
        format: to,
        negative: false,
        exponent: 0,
        fraction: BigUint::from(1_u8),
    };
    let quarter = least_step.convert_scaled(from, -2).node()?;
    let is_tiny = boolean::and([
        &float::lt(&float::abs(a)?, &quarter)?,
        &boolean::not(&float::is_zero(a)?)?,
    ])?;
    let raised = boolean::ite(&float::is_negative(a)?, &float::neg(&quarter)?, &quarter)?;
    float::from_float(mode, &boolean::ite(&is_tiny, &raised, a)?, &sort)
}
