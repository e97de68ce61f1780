//! Floats to and from Rust's numbers.

use std::borrow::Cow;

use num_rational::BigRational;

use super::sort::{Float, format};
use crate::error::{Error, Result};
use crate::ffi::Node;
use crate::typed::expansion::operand::Accepts;
use crate::typed::model::{FromModel, Model};
use crate::typed::sort::HasSort;
use crate::typed::term::Term;
use crate::untyped::operators::float_value::FloatNumeral;
use crate::untyped::values::not_a_value;

macro_rules! stand_for {
    ($($type:ty: $sort:ty),*) => {$(
        impl HasSort for $type {
            type Sort = $sort;
        }

        impl From<$type> for Term<$sort> {
            fn from(value: $type) -> Self {
                Self::built(FloatNumeral::from(value).node())
            }
        }
    )*};
}

stand_for!(f32: Float<8, 24>, f64: Float<11, 53>);

/// Lets each format accept the Rust types whose every value it holds.
macro_rules! accept {
    ($($sort:ty: $($type:ty),*;)*) => {$($(
        #[diagnostic::do_not_recommend]
        impl Accepts<$type> for $sort {
            #[inline]
            fn fingerprint(value: &$type) -> Option<u128> {
                Some(f64::from(*value).to_bits().into())
            }

            fn term(value: &$type) -> Cow<'_, Term<Self>> {
                let exact = FloatNumeral::from(f64::from(*value)).convert(format::<Self>());
                Cow::Owned(Term::built(exact.node()))
            }
        }
    )*)*};
}

accept! {
    Float<5, 11>: i8, u8;
    Float<8, 24>: i8, u8, i16, u16, f32;
    Float<11, 53>: i8, u8, i16, u16, i32, u32, f32, f64;
    Float<15, 64>: i8, u8, i16, u16, i32, u32, f32, f64;
    Float<15, 113>: i8, u8, i16, u16, i32, u32, f32, f64;
}

fn read(value: &Node) -> Result<FloatNumeral> {
    FloatNumeral::of(value).ok_or_else(|| not_a_value(value))
}

fn does_not_fit(value: &Node, target: &str) -> Error {
    Error::OutOfRange {
        value: value.to_string(),
        target: target.to_owned(),
    }
}

macro_rules! read_exactly {
    ($($type:ty = $nearest:ident),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<const E: u32, const S: u32> FromModel<Float<E, S>> for $type {
            fn decode(value: &Node, _: &Model) -> Result<Self> {
                let exact = read(value)?;
                let nearest = exact.$nearest();
                if FloatNumeral::from(nearest).convert(exact.format) == exact {
                    Ok(nearest)
                } else {
                    Err(does_not_fit(value, stringify!($type)))
                }
            }
        }
    )*};
}

read_exactly!(f32 = to_f32, f64 = to_f64);

#[diagnostic::do_not_recommend]
impl<const E: u32, const S: u32> FromModel<Float<E, S>> for BigRational {
    fn decode(value: &Node, _: &Model) -> Result<Self> {
        let exact = read(value)?.to_rational();
        exact.ok_or_else(|| does_not_fit(value, "BigRational"))
    }
}
