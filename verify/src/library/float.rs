//! The methods of `f32` and `f64` whose results IEEE 754 fixes.

use super::Invocation;
use super::integer::{from_bytes, to_bytes};
use crate::machine::{Flow, Machine};
use crate::scalar::{Float, Int, IntType, Truth};
use crate::value::Value;

pub trait Real {}

impl Real for f32 {}
impl Real for f64 {}

methods!(Float for [T: Real] T:
    "abs", "signum", "copysign", "sqrt", "mul_add", "recip", "floor", "ceil", "trunc", "round",
    "round_ties_even", "fract", "min", "max", "clamp", "total_cmp", "is_nan", "is_infinite",
    "is_finite", "is_normal", "is_subnormal", "is_sign_negative", "is_sign_positive", "to_bits",
    "from_bits", "to_be_bytes", "to_le_bytes", "to_ne_bytes", "from_be_bytes", "from_le_bytes",
    "from_ne_bytes",
);

pub(super) fn call(machine: &mut Machine<'_>, call: &Invocation<'_>) -> Flow {
    match call.name {
        "from_bits" => return Ok(Float::Bits(call.int(machine, 0)?).into()),
        "from_be_bytes" | "from_le_bytes" | "from_ne_bytes" => return from_bytes(call),
        _ => {}
    }
    let operands = call
        .arguments
        .iter()
        .map(|argument| machine.plain(argument).float().cloned());
    let operands = operands.collect::<Flow<Vec<_>>>()?;
    let (a, b) = (&operands[0], &operands[operands.len() - 1]);
    let with_sign_of = |magnitude: &Float, sign: &Float| {
        Float::select(
            &sign.is_sign_negative(),
            &magnitude.abs().neg(),
            &magnitude.abs(),
        )
    };
    let number = match call.name {
        "abs" => a.abs(),
        "signum" => Float::select(&a.is_nan(), &a.any_nan(), &with_sign_of(&a.like(1.0), a)),
        "copysign" => with_sign_of(a, b),
        "sqrt" => a.sqrt(),
        "mul_add" => a.mul_add(&operands[1], b),
        "recip" => a.like(1.0).arithmetic("div", a),
        "floor" => a.round("RTN", f64::floor),
        "ceil" => a.round("RTP", f64::ceil),
        "trunc" => a.round("RTZ", f64::trunc),
        "round" => a.round("RNA", f64::round),
        "round_ties_even" => a.round("RNE", f64::round_ties_even),
        "fract" => a.arithmetic("sub", &a.round("RTZ", f64::trunc)),
        "min" => extreme(a, b, &a.less(b)),
        "max" => extreme(a, b, &b.less(a)),
        "clamp" => {
            let low = &operands[1];
            machine.require(&low.at_most(b))?;
            Float::select(&a.less(low), low, &Float::select(&b.less(a), b, a))
        }
        "total_cmp" => {
            let (a, b) = (rank(a), rank(b));
            return Ok(Value::ordering([a.less(&b), a.equals(&b), b.less(&a)]));
        }
        "to_bits" => return Ok(a.bits().into()),
        "to_be_bytes" | "to_le_bytes" | "to_ne_bytes" => return Ok(to_bytes(&a.bits(), call.name)),
        name => return Ok(classify(a, name).into()),
    };
    Ok(number.into())
}

fn classify(number: &Float, name: &str) -> Truth {
    let is_finite = || number.is_nan().or(&number.is_infinite()).not();
    let least_normal = if number.width() == 32 {
        f32::MIN_POSITIVE.into()
    } else {
        f64::MIN_POSITIVE
    };
    let is_tiny = || number.abs().less(&number.like(least_normal));
    match name {
        "is_nan" => number.is_nan(),
        "is_infinite" => number.is_infinite(),
        "is_finite" => is_finite(),
        "is_normal" => is_finite().and(&is_tiny().not()),
        "is_subnormal" => is_tiny().and(&number.equals(&number.like(0.0)).not()),
        "is_sign_negative" => number.is_sign_negative(),
        _ => number.is_sign_negative().not(),
    }
}

/// `min` or `max`. They ignore a NaN, and may return either of two zeros with different signs.
fn extreme(a: &Float, b: &Float, prefers_a: &Truth) -> Float {
    let are_opposite_zeros = a
        .equals(b)
        .and(&a.is_sign_negative().xor(&b.is_sign_negative()));
    let takes_a = prefers_a
        .or(&b.is_nan())
        .or(&are_opposite_zeros.and(&Truth::fresh()));
    Float::select(
        &a.is_nan().and(&b.is_nan()),
        &a.any_nan(),
        &Float::select(&takes_a, a, b),
    )
}

/// An integer that orders floats as `total_cmp` does.
fn rank(number: &Float) -> Int {
    let bits = number.bits().cast(IntType::new(number.width(), true));
    Int::select(&bits.is_negative(), &bits.xor(&bits.ty.max()), &bits)
}
