//! `as`, `From` and `TryFrom`.

use std::num::TryFromIntError;

use z3_dsl::__private::reflect::Shape;

use super::{Builtin, Invocation};
use crate::data::{fields_of, int_type};
use crate::machine::{Flow, Machine, unsupported};
use crate::probe::{ByPath, Callee, Method, key};
use crate::scalar::{Float, Int, IntType, Truth};
use crate::value::{Datum, Value};

/// `Self` and `Source` are different scalar types.
pub trait Converts<Source> {}

macro_rules! pairs {
    () => {};
    ($first:ty $(, $rest:ty)*) => {
        $(impl Converts<$rest> for $first {} impl Converts<$first> for $rest {})*
        pairs!($($rest),*);
    };
}

pairs!(
    u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize, f32, f64, bool, char
);
impl Converts<std::convert::Infallible> for TryFromIntError {}

macro_rules! conversions {
    ($($name:literal: [$($generics:tt)*] $source:ty => $target:ty;)*) => {$(
        const _: () = {
            pub struct Marker;
            impl<$($generics)*> Method<{ key($name) }, ByPath<($source,)>, Marker> for $target {
                const CALLEE: Callee = Callee::Standard(Builtin::Conversion);
            }
        };
    )*};
}

conversions! {
    "from": [T] T => T;
    "from": [S, T: Converts<S>] S => T;
    "try_from": [T] T => T;
    "try_from": [S, T: Converts<S>] S => T;
    "try_from": ['a, T, const N: usize] &'a [T] => [T; N];
    "try_from": ['a, T, const N: usize] &'a mut [T] => [T; N];
    "try_from": ['a, T, const N: usize] &'a [T] => &'a [T; N];
    "try_from": ['a, T, const N: usize] &'a mut [T] => &'a mut [T; N];
}

pub(super) fn discriminant(datum: &Datum, ty: IntType) -> Flow<Int> {
    let known = &datum.declaration.discriminants;
    if known.len() != datum.variants.len() {
        return Err(unsupported(format!(
            "the discriminants of `{}`",
            datum.declaration.name
        )));
    }
    Ok(datum
        .variants
        .iter()
        .zip(known)
        .fold(ty.of(0), |others, (variant, number)| {
            Int::select(&variant.is_active, &ty.of(number.cast_unsigned()), &others)
        }))
}

pub(crate) fn cast(value: &Value, target: &Shape) -> Flow {
    Ok(match (value, int_type(target), target) {
        (Value::Int(int), Some(ty), _) => int.cast(ty).into(),
        (Value::Bool(truth), Some(ty), _) => ty.of_truth(truth).into(),
        (Value::Float(float), Some(ty), _) => float.to_int(ty).into(),
        (Value::Datum(datum), Some(ty), _) => discriminant(datum, ty)?.into(),
        (Value::Int(int), _, Shape::Float { width }) => Float::from_int(int, *width).into(),
        (Value::Bool(truth), _, Shape::Float { width }) => {
            Float::from_int(&IntType::U8.of_truth(truth), *width).into()
        }
        (Value::Float(float), _, Shape::Float { width }) => float.cast(*width).into(),
        // What is left is a coercion, or a conversion of a type to itself.
        _ => value.clone(),
    })
}

pub(super) fn call(machine: &mut Machine<'_>, call: &Invocation<'_>) -> Flow {
    let source = &call.arguments[0];
    let target = match (call.name, call.result()?) {
        ("try_from", Shape::Datatype(result, fields)) => &fields_of(result, fields, 0)[0],
        (_, target) => return cast(source, target),
    };
    let referent = match target {
        Shape::Shared(referent) | Shape::Mutable(referent) => referent,
        _ => target,
    };
    let (converted, fits) = match (machine.plain(source), referent) {
        (Value::List(list), Shape::Array(_, len)) => {
            let (len, place) = (Int::from(*len), machine.follow(call.receiver.clone()).0);
            let (array, fits) = (place.window(&0.into(), &len), list.len.equals(&len));
            match target {
                Shape::Array(..) => (machine.read(&array), fits),
                _ => (
                    machine.borrow(array, matches!(target, Shape::Mutable(_))),
                    fits,
                ),
            }
        }
        (Value::Int(int), Shape::Bool) => (int.is_zero().not().into(), int.is_between(0, 1)),
        (Value::Int(int), Shape::Char) => (int.cast(IntType::CHAR).into(), int.is_char()),
        (Value::Int(int), Shape::Integer { .. }) if !source.is_reference() => {
            let converted = cast(source, target)?.int()?.clone();
            let has_same_sign = converted.is_negative().xor(&int.is_negative()).not();
            (
                converted.clone().into(),
                converted.cast(int.ty).equals(&int).and(&has_same_sign),
            )
        }
        _ => (cast(source, target)?, Truth::TRUE),
    };
    Ok(converted.ok_if(&fits, Value::unit()))
}
