//! Arithmetic and bitwise operators, with the overflow checks of a debug build.

use std::num::Wrapping;

use super::Builtin;
use super::arithmetic::{self, Mode};
use crate::machine::{Flow, Machine};
use crate::probe::{ByPath, Callee, Method, key};
use crate::types::WRAPPING;
use crate::value::Value;

/// A type with built-in operators.
pub trait Operand {}

macro_rules! operands {
    ($($type:ty),*) => {$(impl Operand for $type {})*};
}

operands!(
    u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize, f32, f64, bool
);
impl<T> Operand for Wrapping<T> {}
impl<T: Operand> Operand for &T {}

pub struct Marker;

macro_rules! binary {
    ($($name:literal)*) => {$(
        binary!(@form $name, (Right,));
        binary!(@form $name, ByPath<(Left, Right)>);
        binary!(@form concat!($name, "_assign"), (Right,));
    )*};
    (@form $name:expr, $arguments:ty) => {
        impl<Left: Operand, Right: Operand> Method<{ key($name) }, $arguments, Marker> for Left {
            const CALLEE: Callee = Callee::Standard(Builtin::Operator);
        }
    };
}

binary!("add" "sub" "mul" "div" "rem" "bitand" "bitor" "bitxor" "shl" "shr");
methods!(Operator for [T: Operand] T: "neg", "not");

/// `name` is that of the operator's method.
pub(crate) fn operate(machine: &mut Machine<'_>, name: &str, operands: &[Value]) -> Flow {
    if let Some(name) = name.strip_suffix("_assign") {
        return Err(crate::machine::unsupported(format!(
            "`{name}_assign` to be written as an operator"
        )));
    }
    let unwrap = |operand: &Value| match machine.plain(operand) {
        Value::Datum(wrapping) => (true, wrapping.variants[0].field(0)),
        plain => (false, plain),
    };
    let ((is_wrapping, left), (_, right)) =
        (unwrap(&operands[0]), unwrap(&operands[operands.len() - 1]));
    let result = match (name, &left) {
        ("not", Value::Bool(a)) => a.not().into(),
        ("bitand", Value::Bool(a)) => a.and(right.truth()?).into(),
        ("bitor", Value::Bool(a)) => a.or(right.truth()?).into(),
        ("bitxor", Value::Bool(a)) => a.xor(right.truth()?).into(),
        ("neg", Value::Float(a)) => a.neg().into(),
        (_, Value::Float(a)) => a.arithmetic(name, right.float()?).into(),
        ("not", _) => left.int()?.not().into(),
        ("bitand", _) => left.int()?.and(right.int()?).into(),
        ("bitor", _) => left.int()?.or(right.int()?).into(),
        ("bitxor", _) => left.int()?.xor(right.int()?).into(),
        _ => {
            let mode = if is_wrapping {
                Mode::Wrapping
            } else {
                Mode::Strict
            };
            arithmetic::apply(machine, mode, name, left.int()?, right.int()?)?
        }
    };
    Ok(if is_wrapping {
        Value::standard(&WRAPPING, 0, vec![result])
    } else {
        result
    })
}
