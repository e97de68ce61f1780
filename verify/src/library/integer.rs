//! The methods of integers.

use z3_dsl::__private::reflect::Shape;

use super::Invocation;
use super::arithmetic::{self, Mode};
use crate::data::int_type;
use crate::machine::{Flow, Machine};
use crate::scalar::{Float, Int, IntType, Truth};
use crate::value::Value;

pub trait Integer {}

macro_rules! integers {
    ($($type:ty),*) => {$(impl Integer for $type {})*};
}

integers!(
    u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize
);

methods!(Integer for [T: Integer] T:
    "count_ones", "count_zeros", "leading_zeros", "leading_ones", "trailing_zeros", "trailing_ones",
    "rotate_left", "rotate_right", "reverse_bits", "swap_bytes", "to_be", "to_le", "from_be", "from_le",
    "to_be_bytes", "to_le_bytes", "to_ne_bytes", "from_be_bytes", "from_le_bytes", "from_ne_bytes",
    "unbounded_shl", "unbounded_shr", "cast_signed", "cast_unsigned", "unsigned_abs", "abs_diff",
    "signum", "is_positive", "is_negative", "is_power_of_two", "is_multiple_of", "midpoint",
    "min_value", "max_value",
);

pub(super) fn call(machine: &mut Machine<'_>, call: &Invocation<'_>) -> Flow {
    match call.name {
        "min_value" | "max_value" => {
            let ty = int_type(call.result()?).ok_or_else(|| call.unknown())?;
            return Ok(if call.name == "min_value" {
                ty.min()
            } else {
                ty.max()
            }
            .into());
        }
        "from_be_bytes" | "from_le_bytes" | "from_ne_bytes" => return from_bytes(call),
        _ => {}
    }
    let (a, b) = (
        &call.int(machine, 0)?,
        &call.int(machine, call.arguments.len() - 1)?,
    );
    let (width, one) = (a.ty.width, &a.like(1));
    let number = match call.name {
        "count_ones" => count_ones(a),
        "count_zeros" => count_ones(&a.not()),
        "leading_zeros" => zeros_before_a_one(a, (0..width).rev()),
        "leading_ones" => zeros_before_a_one(&a.not(), (0..width).rev()),
        "trailing_zeros" => zeros_before_a_one(a, 0..width),
        "trailing_ones" => zeros_before_a_one(&a.not(), 0..width),
        "rotate_left" => a.shl(b).or(&a.as_unsigned().shr(&b.neg()).cast(a.ty)),
        "rotate_right" => a.shl(&b.neg()).or(&a.as_unsigned().shr(b).cast(a.ty)),
        "reverse_bits" => reverse(a, 1),
        "to_be" | "from_be" | "to_le" | "from_le"
            if is_big_endian(call.name) == is_big_endian("") =>
        {
            a.clone()
        }
        "swap_bytes" | "to_be" | "from_be" | "to_le" | "from_le" => reverse(a, 8),
        "to_be_bytes" | "to_le_bytes" | "to_ne_bytes" => return Ok(to_bytes(a, call.name)),
        "unbounded_shl" => Int::select(&b.less(&b.like(width.into())), &a.shl(b), &a.like(0)),
        "unbounded_shr" => Int::select(
            &b.less(&b.like(width.into())),
            &a.shr(b),
            &a.ty.of_truth(&a.is_negative()).neg(),
        ),
        "cast_signed" | "cast_unsigned" => a.cast(IntType::new(width, !a.ty.is_signed)),
        "unsigned_abs" => a.magnitude(),
        "abs_diff" => Int::select(&a.less(b), &b.sub(a), &a.sub(b)).as_unsigned(),
        "signum" => Int::select(
            &a.is_negative(),
            &one.neg(),
            &a.ty.of_truth(&a.is_zero().not()),
        ),
        "midpoint" => {
            // A negative sum is rounded towards zero.
            let floor = a.and(b).add(&a.xor(b).shr(one));
            floor.add(&a.ty.of_truth(&floor.is_negative().and(&a.xor(b).bit(0))))
        }
        "is_positive" => return Ok(a.like(0).less(a).into()),
        "is_negative" => return Ok(a.is_negative().into()),
        "is_power_of_two" => {
            return Ok(a.is_zero().not().and(&a.and(&a.sub(one)).is_zero()).into());
        }
        "is_multiple_of" => {
            return Ok(b
                .is_zero()
                .select(&a.is_zero(), &a.div_rem(b).1.is_zero())
                .into());
        }
        name => {
            let (mode, name) = Mode::of(name);
            return arithmetic::apply(machine, mode, name, a, b);
        }
    };
    Ok(number.into())
}

fn count_ones(number: &Int) -> Int {
    // A balanced tree of narrow adders is the smallest circuit.
    fn sum(number: &Int, low: u32, width: u32) -> Int {
        if width == 1 {
            return number.field(low, 1);
        }
        let ty = IntType::unsigned(width.ilog2() + 1);
        let [lower, upper] = [low, low + width / 2].map(|low| sum(number, low, width / 2).cast(ty));
        lower.add(&upper)
    }
    sum(number, 0, number.ty.width).cast(IntType::U32)
}

fn zeros_before_a_one(number: &Int, positions: impl Iterator<Item = u32>) -> Int {
    let bits: Vec<Truth> = positions.map(|position| number.bit(position)).collect();
    let none = IntType::U8.of(number.ty.width.into());
    let counted = bits.iter().enumerate().rev();
    let count = counted.fold(none, |later, (count, bit)| {
        Int::select(bit, &later.like(count as u128), &later)
    });
    count.cast(IntType::U32)
}

/// Joins parts, of which the first is the most significant.
fn join(parts: impl Iterator<Item = Int>) -> Int {
    parts
        .reduce(|high, low| high.concat(&low))
        .expect("a number has at least one byte")
}

fn reverse(number: &Int, part_width: u32) -> Int {
    let parts = 0..number.ty.width / part_width;
    join(parts.map(|part| number.field(part * part_width, part_width))).cast(number.ty)
}

/// Whether a method's name asks for big-endian order. A name that says nothing means native order.
fn is_big_endian(name: &str) -> bool {
    name.contains("_be") || !name.contains("_le") && cfg!(target_endian = "big")
}

pub(super) fn to_bytes(number: &Int, name: &str) -> Value {
    let mut bytes: Vec<Value> = (0..number.ty.width / 8)
        .map(|byte| number.field(8 * byte, 8).into())
        .collect();
    if is_big_endian(name) {
        bytes.reverse();
    }
    Value::array(bytes)
}

pub(super) fn from_bytes(call: &Invocation<'_>) -> Flow {
    let list = call.arguments[0].list()?;
    let (Shape::Integer { width, .. } | Shape::Float { width }) = call.result()? else {
        return Err(call.unknown());
    };
    let bytes = (0..*width as usize / 8).map(|position| list.get(&position.into()).int().cloned());
    let mut bytes = bytes.collect::<Flow<Vec<_>>>()?;
    if !is_big_endian(call.name) {
        bytes.reverse();
    }
    let bits = join(bytes.into_iter());
    Ok(
        int_type(call.result()?)
            .map_or(Float::Bits(bits.clone()).into(), |ty| bits.cast(ty).into()),
    )
}
