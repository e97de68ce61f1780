//! Reading a [`Value`] or a [`DynTerm`] as a Rust number, truth value or string.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::term::DynTerm;
use super::value::Value;
use crate::error::{Error, Result};
use crate::typed::model::{Model, Readable, Sealed};
use crate::untyped::operators::float_value::FloatNumeral;

/// An integer, a whole real, or a bit-vector as an unsigned number.
fn integer<T: TryFrom<BigInt>>(value: &Value) -> Option<T> {
    let whole = rational(value).filter(BigRational::is_integer)?;
    whole.to_integer().try_into().ok()
}

fn rational(value: &Value) -> Option<BigRational> {
    match value {
        Value::Int(number) | Value::BitVec { value: number, .. } => Some(number.clone().into()),
        Value::Real(number) => Some(number.clone()),
        _ => None,
    }
}

/// A float that `f32` holds exactly.
fn single(value: &Value) -> Option<f32> {
    let float = value.float_numeral()?;
    let narrow = FloatNumeral::from(float.to_f32());
    (float.is_nan() || narrow.convert(float.format) == float).then(|| float.to_f32())
}

/// A float that `f64` holds exactly, or the nearest to an integer or a real.
fn double(value: &Value) -> Option<f64> {
    let nearest = value.to_f64()?;
    match value.float_numeral() {
        Some(float) => (float.is_nan()
            || FloatNumeral::from(nearest).convert(float.format) == float)
            .then_some(nearest),
        None => nearest.is_finite().then_some(nearest),
    }
}

fn truth(value: &Value) -> Option<bool> {
    match value {
        Value::Bool(truth) => Some(*truth),
        _ => None,
    }
}

fn text(value: &Value) -> Option<String> {
    match value {
        Value::Str(text) => Some(text.clone()),
        _ => None,
    }
}

macro_rules! scalars {
    ($($read:ident: $($type:ident),*;)*) => {$($(
        /// It fails for a value of another kind, or one that the type cannot hold.
        impl TryFrom<&Value> for $type {
            type Error = Error;

            fn try_from(value: &Value) -> Result<Self> {
                $read(value).ok_or_else(|| match value {
                    Value::Formula(formula) => Error::NotAValue(formula.clone()),
                    _ => Error::OutOfRange {
                        value: value.to_string(),
                        target: stringify!($type).to_owned(),
                    },
                })
            }
        }

        impl TryFrom<Value> for $type {
            type Error = Error;

            fn try_from(value: Value) -> Result<Self> {
                Self::try_from(&value)
            }
        }

        /// The term must be a literal; [`Model::get`] reads any other.
        impl TryFrom<&DynTerm> for $type {
            type Error = Error;

            fn try_from(term: &DynTerm) -> Result<Self> {
                let refuse = || Error::IllSorted(format!("`{term}` is not a literal"));
                term.value().ok_or_else(refuse)?.try_into()
            }
        }

        #[diagnostic::do_not_recommend]
        impl Readable<$type> for DynTerm {
            fn read(&self, model: &Model, _: Sealed) -> Result<$type> {
                model.get::<Value>(self)?.try_into()
            }
        }
    )*)*};
}

scalars! {
    integer: i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize, BigInt;
    rational: BigRational;
    single: f32;
    double: f64;
    truth: bool;
    text: String;
}
