//! SMT-LIB's operators on floats.

use super::sort::{Float, FloatingPoint, format};
use crate::error::Result;
use crate::ffi::{Node, float};
use crate::typed::sort::Sort;
use crate::typed::term::Term;
use crate::typed::theory::bitvec::BitVector;
use crate::typed::theory::bitvec::sort::{BitVec, SBitVec};
use crate::typed::theory::ops::to_real;
use crate::typed::theory::sorts::{Bool, Int, Real};
use crate::untyped::operators::float_value::Format;
use crate::untyped::rounding_mode::RoundingMode;
use crate::untyped::workarounds::{float_reals, float_remainder, float_rounding};

macro_rules! direct {
    ($($operands:tt -> $result:ty: $($name:ident = $z3:ident),*;)*) => {$($(
        direct!(@one $name $z3 $operands $result);
    )*)*};
    (@one $name:ident $z3:ident ($($operand:ident: $sort:ty),*) $result:ty) => {
        #[inline]
        pub fn $name<F: FloatingPoint>($($operand: &Term<$sort>),*) -> Term<$result> {
            Term::built(float::$z3($($operand.node()),*))
        }
    };
}

direct! {
    (a: F) -> F: fp_abs = abs, fp_neg = neg;
    (a: F) -> Bool: is_nan = is_nan, is_infinite = is_infinite, is_zero = is_zero,
        is_normal = is_normal, is_subnormal = is_subnormal, is_negative = is_negative,
        is_positive = is_positive;
    (a: F, b: F) -> F: fp_min = min, fp_max = max;
    (a: F, b: F) -> Bool: fp_eq = eq, fp_lt = lt, fp_leq = leq, fp_gt = gt, fp_geq = geq;
}

macro_rules! rounding {
    ($($name:ident($($operand:ident),*) = $builder:ident;)*) => {$(
        pub fn $name<F: FloatingPoint>(mode: &Term<RoundingMode>, $($operand: &Term<F>),*) -> Term<F> {
            Term::built(float_rounding::$builder(mode.node(), $($operand.node(),)* format::<F>()))
        }
    )*};
}

rounding! {
    fp_add(a, b) = add;
    fp_sub(a, b) = sub;
    fp_mul(a, b) = mul;
    fp_div(a, b) = div;
    fp_fma(a, b, c) = fma;
    fp_sqrt(a) = sqrt;
    fp_round(a) = round;
}

pub fn fp_to_real<F: FloatingPoint>(a: &Term<F>) -> Term<Real> {
    Term::built(float_reals::to_real(a.node(), format::<F>()))
}

pub fn fp_rem<F: FloatingPoint>(a: &Term<F>, b: &Term<F>) -> Term<F> {
    Term::built(float_remainder::nearest(a.node(), b.node(), format::<F>()))
}

/// Sorts that `to_fp` rounds.
#[diagnostic::on_unimplemented(
    message = "`to_fp` needs a number, found `{Self}`",
    label = "this has sort `{Self}`"
)]
pub trait RoundsToFloat: Sort {
    #[doc(hidden)]
    fn rounded(mode: &Node, a: &Term<Self>, to: Format) -> Result<Node>;
}

/// SMT-LIB's `to_fp` reads every bit-vector as signed.
macro_rules! round_bit_vectors {
    ($($sort:ident),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<const N: u32> RoundsToFloat for $sort<N> {
            fn rounded(mode: &Node, a: &Term<Self>, to: Format) -> Result<Node> {
                float_rounding::from_integer(mode, a.node(), N, true, to)
            }
        }
    )*};
}

round_bit_vectors!(BitVec, SBitVec);

#[diagnostic::do_not_recommend]
impl RoundsToFloat for Real {
    fn rounded(mode: &Node, a: &Term<Self>, to: Format) -> Result<Node> {
        float_reals::from_real(mode, a.node(), to)
    }
}

#[diagnostic::do_not_recommend]
impl RoundsToFloat for Int {
    fn rounded(mode: &Node, a: &Term<Self>, to: Format) -> Result<Node> {
        Real::rounded(mode, &to_real(a), to)
    }
}

#[diagnostic::do_not_recommend]
impl<const E: u32, const S: u32> RoundsToFloat for Float<E, S> {
    fn rounded(mode: &Node, a: &Term<Self>, to: Format) -> Result<Node> {
        float_rounding::convert(mode, a.node(), (E, S), to)
    }
}

pub struct ToFloat<const E: u32, const S: u32>;

impl<const E: u32, const S: u32> ToFloat<E, S> {
    pub fn rounded<N: RoundsToFloat>(mode: &Term<RoundingMode>, a: &Term<N>) -> Term<Float<E, S>> {
        Term::built(N::rounded(mode.node(), a, format::<Float<E, S>>()))
    }

    pub fn unsigned<B: BitVector>(mode: &Term<RoundingMode>, a: &Term<B>) -> Term<Float<E, S>> {
        let to = format::<Float<E, S>>();
        Term::built(float_rounding::from_integer(
            mode.node(),
            a.node(),
            B::WIDTH,
            false,
            to,
        ))
    }
}

pub struct FloatToBits<const N: u32>;

impl<const N: u32> FloatToBits<N> {
    pub fn unsigned<F: FloatingPoint>(mode: &Term<RoundingMode>, a: &Term<F>) -> Term<BitVec<N>> {
        Term::built(float::to_unsigned(mode.node(), a.node(), N))
    }

    pub fn signed<F: FloatingPoint>(mode: &Term<RoundingMode>, a: &Term<F>) -> Term<SBitVec<N>> {
        Term::built(float::to_signed(mode.node(), a.node(), N))
    }
}
