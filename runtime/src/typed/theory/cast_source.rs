//! The sort that a Rust value has just before `as`.

use crate::typed::expansion::frame::{Frame, Kept};
use crate::typed::expansion::kind::{Defaulting, FromContext, PlainDecimal, PlainInteger};
use crate::typed::expansion::operand::{Accepts, Operand};
use crate::typed::sort::Sort;
use crate::typed::theory::sorts::{Float, Int, Real};
use num_rational::BigRational;

/// For a kind, and a Rust value of type `V` that is cast to `Target`.
pub trait CastSource<V: ?Sized, Target> {
    type Sort;
}

macro_rules! sources {
    ($([$($generics:tt)*] $kind:ty, $value:ty => $sort:ty;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<Target, $($generics)*> CastSource<$value, Target> for $kind {
            type Sort = $sort;
        }
    )*};
}

// A Rust float stays a float, because no `Real` is NaN, infinite or -0.0.
sources! {
    [S: Sort, V: ?Sized] S, V => S;
    [V] PlainInteger, V => Int;
    [] PlainDecimal, f32 => Float<8, 24>;
    [] PlainDecimal, f64 => Float<11, 53>;
    [] PlainDecimal, BigRational => Real;
    [D, V: ?Sized] Defaulting<D>, V => D;
    [V: ?Sized] FromContext, V => Target;
}

#[inline]
pub fn cast_source<Target, T, S>(frame: &Frame, value: &T) -> Kept<S>
where
    T: Operand<Kind: CastSource<T::Value, Target, Sort = S>> + ?Sized,
    S: Accepts<T::Value>,
{
    frame.operand(value).1
}
