//! The integer operations that can fail, and the five ways to handle their failure.

use super::integer::Integer;
use crate::machine::{Flow, Machine};
use crate::scalar::{Int, IntType, Truth};
use crate::value::Value;

macro_rules! in_modes {
    ($prefixes:tt: $($name:literal)*) => {$(in_modes!(@one $prefixes $name);)*};
    (@one [$($prefix:literal)*] $name:literal) => {
        methods!(Integer for [T: Integer] T: $(concat!($prefix, $name)),*);
    };
}

in_modes!(["checked_" "wrapping_" "saturating_" "overflowing_" "strict_"]:
    "add" "sub" "mul" "div" "neg" "abs" "pow" "add_signed" "sub_signed" "add_unsigned" "sub_unsigned");
in_modes!(["checked_" "wrapping_" "overflowing_" "strict_"]: "rem" "div_euclid" "rem_euclid" "shl" "shr");
in_modes!(["checked_" ""]: "next_power_of_two" "next_multiple_of" "ilog" "ilog2" "ilog10" "isqrt");
in_modes!([""]: "abs" "pow" "div_euclid" "rem_euclid" "div_ceil");

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Mode {
    Strict,
    Checked,
    Wrapping,
    Saturating,
    Overflowing,
}

impl Mode {
    /// Splits a name such as `checked_add`.
    pub(super) fn of(name: &str) -> (Self, &str) {
        match name.split_once('_') {
            Some(("strict", rest)) => (Self::Strict, rest),
            Some(("checked", rest)) => (Self::Checked, rest),
            Some(("wrapping", rest)) => (Self::Wrapping, rest),
            Some(("saturating", rest)) => (Self::Saturating, rest),
            Some(("overflowing", rest)) => (Self::Overflowing, rest),
            _ => (Self::Strict, name),
        }
    }
}

struct Outcome {
    wrapped: Int,
    overflows: Truth,
    /// The operation has no result at all, as with a divisor of zero.
    is_undefined: Truth,
}

/// A unary operation ignores `b`.
pub(super) fn apply(machine: &mut Machine<'_>, mode: Mode, name: &str, a: &Int, b: &Int) -> Flow {
    let Outcome {
        wrapped,
        overflows,
        is_undefined,
    } = outcome(mode, name, a, b);
    if mode != Mode::Checked {
        machine.panic_if(&is_undefined)?;
    }
    let exact = wrapped.clone().bounded(exact_bound(name, a, b));
    Ok(match mode {
        Mode::Strict => machine.panic_if(&overflows).map(|()| exact.into())?,
        Mode::Checked => Value::from(exact).some_if(&overflows.or(&is_undefined).not()),
        Mode::Wrapping => wrapped.into(),
        Mode::Overflowing => Value::tuple([wrapped.into(), overflows.into()]),
        Mode::Saturating => {
            let limit = Int::select(&overflows_downwards(name, a, b), &a.ty.min(), &a.ty.max());
            Int::select(&overflows, &limit, &exact).into()
        }
    })
}

/// A bound on the bits of a result that has not overflowed.
fn exact_bound(name: &str, a: &Int, b: &Int) -> u128 {
    match name {
        "sub" if !a.ty.is_signed => a.bound(),
        "abs" => a.ty.max().bound(),
        "add" | "mul" if !a.may_be_negative() && !b.may_be_negative() => a.ty.max().bound(),
        _ => u128::MAX,
    }
}

/// Whether an overflow is past the least value rather than the greatest.
fn overflows_downwards(name: &str, a: &Int, b: &Int) -> Truth {
    match name {
        "add" | "add_signed" => b.is_negative(),
        "sub" | "sub_signed" | "sub_unsigned" => b.is_negative().not(),
        "mul" => a.is_negative().xor(&b.is_negative()),
        "pow" => a.is_negative().and(&b.bit(0)),
        _ => Truth::FALSE,
    }
}

fn outcome(mode: Mode, name: &str, a: &Int, b: &Int) -> Outcome {
    let (zero, one, mut is_undefined) = (a.like(0), a.like(1), Truth::FALSE);
    let (wrapped, overflows) = match name {
        "add" => (a.add(b), a.add_overflows(b)),
        "sub" => (a.sub(b), a.sub_overflows(b)),
        "mul" => (a.mul(b), a.mul_overflows(b)),
        "add_signed" | "add_unsigned" | "sub_signed" | "sub_unsigned" => {
            // An operand with its top bit set is off by the modulus when it is read with the other sign.
            let same_type = outcome(mode, &name[..3], a, &b.cast(a.ty));
            (
                same_type.wrapped,
                same_type.overflows.xor(&b.bit(b.ty.width - 1)),
            )
        }
        "neg" => (a.neg(), zero.sub_overflows(a)),
        "abs" => (a.magnitude().cast(a.ty), a.equals(&a.ty.min())),
        "shl" | "shr" => {
            let is_too_far = b
                .as_unsigned()
                .less(&b.as_unsigned().like(a.ty.width.into()))
                .not();
            (if name == "shl" { a.shl(b) } else { a.shr(b) }, is_too_far)
        }
        "pow" => power(a, b, matches!(mode, Mode::Wrapping | Mode::Overflowing)),
        "next_power_of_two" => {
            let mut smeared = Int::select(&a.is_zero(), &zero, &a.sub(&one));
            for step in 0..a.ty.width.ilog2() {
                smeared = smeared.or(&smeared.shr(&a.like(1 << step)));
            }
            (smeared.add(&one), smeared.add_overflows(&one))
        }
        "isqrt" => {
            is_undefined = a.is_negative();
            (square_root(&a.as_unsigned()).cast(a.ty), Truth::FALSE)
        }
        "ilog" | "ilog2" | "ilog10" => {
            let base = name["ilog".len()..]
                .parse()
                .map_or_else(|_| b.clone(), |base| a.like(base));
            is_undefined = a.at_most(&zero).or(&base.at_most(&one));
            (logarithm(a, &base), Truth::FALSE)
        }
        _ => {
            is_undefined = b.is_zero();
            divide(name, a, b)
        }
    };
    Outcome {
        wrapped,
        overflows,
        is_undefined,
    }
}

fn divide(name: &str, a: &Int, b: &Int) -> (Int, Truth) {
    let (quotient, remainder) = a.div_rem(b);
    let is_extreme = a.equals(&a.ty.min()).and(&b.equals(&b.like(u128::MAX)));
    let overflows = Truth::Known(a.ty.is_signed).and(&is_extreme);
    let adjusted = |condition: &Truth, number: &Int, step: &Int| {
        Int::select(condition, &number.add(step), number)
    };
    let result = match name {
        "div" => quotient,
        "rem" => remainder,
        "div_euclid" => {
            let step = Int::select(&b.is_negative(), &a.like(1), &a.like(u128::MAX));
            adjusted(&remainder.is_negative(), &quotient, &step)
        }
        "rem_euclid" => adjusted(
            &remainder.is_negative(),
            &remainder,
            &b.magnitude().cast(a.ty),
        ),
        "div_ceil" => adjusted(&remainder.is_zero().not(), &quotient, &a.like(1)),
        "next_multiple_of" => {
            let gap = Int::select(&remainder.is_zero(), &remainder, &b.sub(&remainder));
            return (a.add(&gap), a.add_overflows(&gap));
        }
        _ => unreachable!("`{name}` is in no list of integer methods"),
    };
    (result, overflows)
}

/// Squares and multiplies. Without `must_wrap`, the value means nothing where it overflows.
fn power(base: &Int, exponent: &Int, must_wrap: bool) -> (Int, Truth) {
    let (mut exponent, width) = (exponent.clone(), exponent.like(base.ty.width.into()));
    if !must_wrap {
        // Past the width only 0, 1 and -1 have powers, and only the parity matters to those.
        let stand_in = width.add(&exponent.and(&exponent.like(1)));
        exponent =
            Int::select(&width.less(&exponent), &stand_in, &exponent).bounded(width.bound() + 1);
    }
    let (mut result, mut square) = (base.like(1), base.clone());
    let (mut overflows, mut square_overflows) = (Truth::FALSE, Truth::FALSE);
    for position in 0..exponent.significant_bits() {
        if position > 0 {
            square_overflows = square_overflows.or(&square.mul_overflows(&square));
            square = square.mul(&square);
        }
        let is_used = exponent.bit(position);
        overflows =
            overflows.or(&is_used.and(&square_overflows.or(&result.mul_overflows(&square))));
        result = Int::select(&is_used, &result.mul(&square), &result);
    }
    (result, overflows)
}

/// Finds one bit of the root at a time, with no multiplier.
fn square_root(number: &Int) -> Int {
    let (mut rest, mut root) = (number.clone(), number.like(0));
    for position in (0..number.significant_bits().div_ceil(2)).rev() {
        let bit = number.like(1 << (2 * position));
        let (trial, half) = (root.or(&bit), root.shr(&number.like(1)));
        let fits = trial.at_most(&rest);
        rest = Int::select(&fits, &rest.sub(&trial), &rest);
        root = Int::select(&fits, &half.or(&bit), &half);
    }
    root
}

fn logarithm(number: &Int, base: &Int) -> Int {
    let (mut logarithm, mut power, mut fits) = (IntType::U32.of(0), base.clone(), Truth::TRUE);
    for exponent in 1..number.significant_bits() {
        let is_reached = fits.and(&power.at_most(number));
        logarithm = Int::select(&is_reached, &logarithm.like(exponent.into()), &logarithm);
        fits = fits.and(&power.mul_overflows(base).not());
        power = power.mul(base);
    }
    logarithm
}
