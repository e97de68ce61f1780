//! Conversions between floats and reals, in linear arithmetic.
//!
//! Z3's own conversions use a power of two with an unknown exponent. Depending on the version they
//! are undecided, very slow, or wrong for subnormals and for reals that need rounding.

use num_bigint::BigInt;
use num_rational::BigRational;

use crate::error::{Error, Result};
use crate::ffi::boolean::ite;
use crate::ffi::{Node, arithmetic, bitvec, float};
use crate::untyped::operators::float_value::{FloatNumeral, Format};
use crate::untyped::workarounds::float_packing::{Truncated, Unpacked, bit, for_mode, is_set};
use crate::z3_faults;

/// Whether to replace Z3's conversions. The replacement writes out numerals as large as the
/// format's range, so it is kept to 16 bits of exponent and 4,096 of significand.
const fn is_replaced((e, s): Format) -> bool {
    e <= 16 && s <= 1 << 12
}

fn power_of_two(exponent: i64) -> Result<Node> {
    let power = BigRational::from(BigInt::from(1) << exponent.unsigned_abs());
    let power = if exponent < 0 { power.recip() } else { power };
    arithmetic::big_numeral(&power, &arithmetic::real_sort()?)
}

fn scaled(a: &Node, exponent: i64) -> Result<Node> {
    arithmetic::mul([&power_of_two(exponent)?, a])
}

fn zero() -> Result<Node> {
    arithmetic::small_numeral(0, &arithmetic::real_sort()?)
}

/// The exponent of the least normal float.
const fn least_exponent((e, _): Format) -> i64 {
    2 - (1 << (e - 1))
}

/// Whether a real is a numeral, or is written with numerals as `1 / 3` is. Z3 rounds those itself.
fn is_constant(a: &Node) -> Result<bool> {
    let Some(decl) = a.decl().filter(|_| !a.is_numeral()) else {
        return Ok(a.is_numeral());
    };
    Ok(
        ["/", "-", "to_real"].contains(&decl.name()?.text()?.as_str())
            && a.children()?.iter().all(Node::is_numeral)
            && a.simplify()?.is_numeral(),
    )
}

/// SMT-LIB's `to_fp` of a real.
pub(crate) fn from_real(mode: &Node, a: &Node, to @ (e, s): Format) -> Result<Node> {
    let sort = float::sort(e, s)?;
    let is_constant = is_constant(a)?;
    if !is_constant && !is_replaced(to) && z3_faults::REAL_TO_FLOAT_CANNOT_ROUND.is_present() {
        return Err(Error::Unsupported(format!(
            "rounding an unknown number to `Float<{e}, {s}>` needs Z3 5.4 or later; go through a bit-vector"
        )));
    }
    if is_constant || !is_replaced(to) {
        // Under an unknown mode, Z3 4.8.12 rounds a constant up where it should go towards zero.
        return for_mode(mode, |mode| float::from_real(&mode.node(), a, &sort));
    }
    let is_negative = arithmetic::lt(a, &zero()?)?;
    let magnitude = ite(&is_negative, &arithmetic::neg(a)?, a)?;

    // A binary search finds the exponent, and leaves a rest below 2 unless the float overflows.
    let mut rest = scaled(&magnitude, -least_exponent(to))?;
    let mut exponent = Vec::new();
    for step in (0..e).rev().map(|index| 1 << index) {
        let is_reached = arithmetic::ge(&rest, &power_of_two(step)?)?;
        rest = ite(&is_reached, &scaled(&rest, -step)?, &rest)?;
        exponent.push(is_reached);
    }
    let mut digits = Vec::new();
    for place in 0..=i64::from(s) {
        let weight = power_of_two(-place)?;
        let is_reached = arithmetic::ge(&rest, &weight)?;
        rest = arithmetic::sub([&rest, &ite(&is_reached, &weight, &zero()?)?])?;
        digits.push(is_reached);
    }
    let truncated = Truncated {
        is_negative,
        exponent: bit_vector(&exponent)?,
        significand: bit_vector(&digits[..s as usize])?,
        guard: digits[s as usize].clone(),
        sticky: arithmetic::gt(&rest, &zero()?)?,
    };
    truncated.round(mode, to)
}

/// The vector of these bits, highest first.
fn bit_vector(bits: &[Node]) -> Result<Node> {
    (bits[1..].iter()).try_fold(bit(&bits[0])?, |high, low| {
        bitvec::concat(&high, &bit(low)?)
    })
}

/// SMT-LIB's `fp.to_real`.
pub(crate) fn to_real(a: &Node, format @ (e, s): Format) -> Result<Node> {
    if !is_replaced(format) || a.is_numeral() {
        return float::to_real(a);
    }
    let parts = Unpacked::new(a, format)?;
    let digits = (0..s).map(|place| {
        let weight = power_of_two(-i64::from(place))?;
        ite(
            &is_set(&parts.significand, s - 1 - place)?,
            &weight,
            &zero()?,
        )
    });
    let mut magnitude = arithmetic::add(&digits.collect::<Result<Vec<_>>>()?)?;
    for index in 0..e {
        let raised = scaled(&magnitude, 1 << index)?;
        magnitude = ite(&is_set(&parts.exponent, index)?, &raised, &magnitude)?;
    }
    let magnitude = scaled(&magnitude, least_exponent(format) - 1)?;
    let is_negative = float::is_negative(a)?;
    let finite = ite(&is_negative, &arithmetic::neg(&magnitude)?, &magnitude)?;

    // SMT-LIB leaves the results for NaN and the infinities unspecified, so Z3 chooses them.
    let unspecified = |value: FloatNumeral| float::to_real(&value.node()?);
    let infinite = ite(
        &is_negative,
        &unspecified(FloatNumeral::infinity(format, true))?,
        &unspecified(FloatNumeral::infinity(format, false))?,
    )?;
    let number = ite(&float::is_infinite(a)?, &infinite, &finite)?;
    ite(
        &float::is_nan(a)?,
        &unspecified(FloatNumeral::nan(format))?,
        &number,
    )
}
