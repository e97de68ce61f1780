//! Float operators that round, built so as to avoid the faults of Z3's circuits for them.
//!
//! Those circuits assume formats with proportions like IEEE's own. On others they fail or are
//! wrong, as `fp.sqrt` is on `Float<2, 6>`. Such a format is computed in a wider one, and then
//! rounded.

use num_bigint::BigInt;

use crate::error::Result;
use crate::ffi::{Node, bitvec, boolean, float};
use crate::untyped::operators::float_value::{DOUBLE, FloatNumeral, Format, SINGLE};
use crate::untyped::rounding_mode::{RNE, RTN, RTP};
use crate::untyped::workarounds::float_packing::{Truncated, Unpacked, for_mode, is_set};
use crate::z3_faults;

const fn is_well_proportioned((exponent, significand): Format) -> bool {
    exponent >= 5 && significand > exponent + 2 && significand as u64 <= 1 << (exponent - 1)
}

/// A format in which a product is exact and nothing overflows. It has more than twice the
/// precision, so rounding a sum, quotient or root to it first does not change the final result.
fn wider_format((exponent, significand): Format) -> Option<Format> {
    let exponent = exponent.max(significand.ilog2() + 1) + 3;
    (exponent <= 63).then_some((exponent, (2 * significand + 2).max(exponent + 3)))
}

fn widen(a: &Node, to: Format) -> Result<Node> {
    float::from_float(&RNE.node(), a, &float::sort(to.0, to.1)?)
}

macro_rules! rounding_operators {
    ($($name:ident($($operand:ident),*);)*) => {$(
        pub(crate) fn $name(mode: &Node, $($operand: &Node,)* format: Format) -> Result<Node> {
            match wider_format(format).filter(|_| !is_well_proportioned(format)) {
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

/// Computes `a * b + c` with one rounding. Where Z3's own operator is used, it gets a constant mode,
/// because of [`z3_faults::FMA_CRASHES_ON_AN_UNKNOWN_MODE`].
pub(crate) fn fma(mode: &Node, a: &Node, b: &Node, c: &Node, format: Format) -> Result<Node> {
    let is_safe = is_well_proportioned(format) && !z3_faults::FMA_IS_MISROUNDED.is_present();
    // Other solvers read an export more readily if it keeps to the standard formats.
    let wide = if format == SINGLE {
        Some(DOUBLE)
    } else {
        wider_format(format)
    };
    let Some(wide) = wide.filter(|_| !is_safe) else {
        return for_mode(mode, |mode| float::fma(&mode.node(), a, b, c));
    };
    let product = float::mul(&RNE.node(), &widen(a, wide)?, &widen(b, wide)?)?;
    let addend = widen(c, wide)?;
    let down = float::add(&RTN.node(), &product, &addend)?;
    let up = float::add(&RTP.node(), &product, &addend)?;
    // An inexact sum is rounded to odd, so that the final rounding cannot mistake it for a tie. An
    // exact zero is negative only when rounding down.
    let is_odd = is_set(&float::to_bits(&down)?, 0)?;
    let takes_down = boolean::or([&is_odd, &boolean::eq(mode, &RTN.node())?])?;
    convert(mode, &boolean::ite(&takes_down, &down, &up)?, wide, format)
}

/// Rounds a bit-vector to a float. Z3 can miss an overflow by many bits, so large operands are
/// clamped first.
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
/// Z3's circuit mishandles numbers far below the target's range if the exponent shrinks by a bit or
/// two, or if a format has unusual proportions.
pub(crate) fn convert(mode: &Node, a: &Node, from: Format, to: Format) -> Result<Node> {
    let shrinks_slightly = (to.0 + 1..=to.0 + 2).contains(&from.0);
    let has_room = wider_format(from).is_some_and(|wide| wide.0 <= to.0);
    let is_safe = is_well_proportioned(to) && (is_well_proportioned(from) || has_room);
    if from == to || (is_safe && !shrinks_slightly) {
        float::from_float(mode, a, &float::sort(to.0, to.1)?)
    } else if from.0 >= to.0 {
        narrow(mode, a, from, to)
    } else {
        // Widening is exact, and makes the subnormals normal.
        let wide = wider_format((to.0, from.1)).unwrap_or((63, from.1));
        narrow(mode, &widen(a, wide)?, wide, to)
    }
}

/// Rounds a float to a format with at most as many exponent bits, by computing on its bits.
fn narrow(mode: &Node, a: &Node, from: Format, to @ (e, s): Format) -> Result<Node> {
    let parts = Unpacked::new(a, from)?;
    // The significand gets two more bits than either format has: the guard and the sticky bit.
    let length = from.1.max(s) + 2;
    let width = length.max(from.0 + 1);
    let number = |value: u64| bitvec::numeral(&value, width);
    let significand = bitvec::concat(&parts.significand, &bitvec::numeral(&0, width - from.1)?)?;
    let exponent = bitvec::zero_extend(width - from.0, &parts.exponent)?;

    // Below the target's least normal exponent, the significand is shifted instead.
    let least = number((1 << (from.0 - 1)) - (1 << (e - 1)) + 1)?;
    let is_tiny = bitvec::ult(&exponent, &least)?;
    let shift = boolean::ite(&is_tiny, &bitvec::sub(&least, &exponent)?, &number(0)?)?;
    let above = boolean::ite(&is_tiny, &number(0)?, &bitvec::sub(&exponent, &least)?)?;
    let most = number((1 << e) - 1)?;
    let above = boolean::ite(&bitvec::ult(&above, &most)?, &above, &most)?;
    let kept = bitvec::extract(
        width - 1,
        width - s - 1,
        &bitvec::lshr(&significand, &shift)?,
    )?;
    let restored = bitvec::shl(
        &bitvec::concat(&kept, &bitvec::numeral(&0, width - s - 1)?)?,
        &shift,
    )?;

    let truncated = Truncated {
        is_negative: float::is_negative(a)?,
        exponent: bitvec::extract(e - 1, 0, &above)?,
        significand: bitvec::extract(s, 1, &kept)?,
        guard: is_set(&kept, 0)?,
        sticky: boolean::not(&boolean::eq(&restored, &significand)?)?,
    };
    let infinity = |negative| FloatNumeral::infinity(to, negative).node();
    let signed_infinity =
        boolean::ite(&truncated.is_negative, &infinity(true)?, &infinity(false)?)?;
    let number = boolean::ite(
        &float::is_infinite(a)?,
        &signed_infinity,
        &truncated.round(mode, to)?,
    )?;
    boolean::ite(&float::is_nan(a)?, &FloatNumeral::nan(to).node()?, &number)
}
