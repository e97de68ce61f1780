//! Bit-vectors to and from Rust's integers.

use std::borrow::Cow;

use num_bigint::BigInt;

use super::fitting::{Classified, RustInteger, Width, Within};
use super::sort::{BitVec, BitVector, SBitVec};
use crate::error::Result;
use crate::ffi::Node;
use crate::typed::expansion::operand::{Accepts, Primitive, Sealed};
use crate::typed::model::{FromModel, Model};
use crate::typed::sort::HasSort;
use crate::typed::term::Term;
use crate::typed::theory::numbers::{narrow, numeral};
use crate::untyped::values::not_a_value;

macro_rules! stand_for {
    ($sort:ident: $($type:ty),*) => {$(
        impl HasSort for $type {
            type Sort = $sort<{ <$type>::BITS }>;
        }

        impl From<$type> for Term<$sort<{ <$type>::BITS }>> {
            fn from(value: $type) -> Self {
                numeral(&value)
            }
        }
    )*};
}

stand_for!(BitVec: u8, u16, u32, u64, u128);
stand_for!(SBitVec: i8, i16, i32, i64, i128);

macro_rules! accept {
    ($sort:ident, within $unsigned:ident, $signed:ty) => {
        #[diagnostic::do_not_recommend]
        impl<const N: u32, T> Accepts<T> for $sort<N>
        where
            Width<N>: Classified,
            Sealed<T>: Primitive,
            T: RustInteger + Within<<Width<N> as Classified>::$unsigned, $signed>,
        {
            #[inline]
            fn fingerprint(value: &T) -> Option<u128> {
                Some(value.bits())
            }

            #[inline]
            fn term(value: &T) -> Cow<'_, Term<Self>> {
                Cow::Owned(numeral(value))
            }
        }
    };
}

accept!(BitVec, within Unsigned, ());
accept!(SBitVec, within UnsignedInSigned, <Width<N> as Classified>::Signed);

/// The number that a numeral of sort `S` stands for.
pub(crate) fn number<S: BitVector>(node: &Node) -> Option<BigInt> {
    let bits = node.as_integer()?;
    Some(if S::SIGNED && bits.bit(u64::from(S::WIDTH - 1)) {
        bits - (BigInt::from(1) << S::WIDTH)
    } else {
        bits
    })
}

macro_rules! read {
    ($sort:ident: $($type:ty),*) => {
        #[diagnostic::do_not_recommend]
        impl<const N: u32> FromModel<$sort<N>> for BigInt {
            fn decode(value: &Node, _: &Model) -> Result<Self> {
                number::<$sort<N>>(value).ok_or_else(|| not_a_value(value))
            }
        }

        $(#[diagnostic::do_not_recommend]
        impl<const N: u32> FromModel<$sort<N>> for $type {
            fn decode(value: &Node, model: &Model) -> Result<Self> {
                narrow(&<BigInt as FromModel<$sort<N>>>::decode(value, model)?)
            }
        })*
    };
}

read!(BitVec: i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);
read!(SBitVec: i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);
