//! SMT-LIB's operators on floats.

use super::remainder;
use super::rounding::RoundingMode;
use super::sort::{Float, FloatingPoint, format};
use crate::ffi::{Node, SortNode, float};
use crate::sort::sort_node;
use crate::theory::bitvec::BitVector;
use crate::theory::ops::to_real;
use crate::{BitVec, Bool, Int, Real, Result, SBitVec, Sort, Term};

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
    (a: F) -> Real: fp_to_real = to_real;
    (a: F) -> Bool: is_nan = is_nan, is_infinite = is_infinite, is_zero = is_zero,
        is_normal = is_normal, is_subnormal = is_subnormal, is_negative = is_negative,
        is_positive = is_positive;
    (a: F, b: F) -> F: fp_min = min, fp_max = max;
    (a: F, b: F) -> Bool: fp_eq = eq, fp_lt = lt, fp_leq = leq, fp_gt = gt, fp_geq = geq;
    (mode: RoundingMode, a: F) -> F: fp_sqrt = sqrt, fp_round = round;
    (mode: RoundingMode, a: F, b: F) -> F: fp_add = add, fp_sub = sub, fp_mul = mul, fp_div = div;
    (mode: RoundingMode, a: F, b: F, c: F) -> F: fp_fma = fma;
}

pub fn fp_rem<F: FloatingPoint>(a: &Term<F>, b: &Term<F>) -> Term<F> {
    Term::built(remainder::nearest(a.node(), b.node(), format::<F>()))
}

/// Sorts that `to_fp` rounds.
#[diagnostic::on_unimplemented(
    message = "`to_fp` needs a number, found `{Self}`",
    label = "this has sort `{Self}`"
)]
pub trait RoundsToFloat: Sort {
    fn rounded(mode: &Node, a: &Term<Self>, sort: &SortNode) -> Result<Node>;
}

macro_rules! round_to_float {
    ($([$($generics:tt)*] $sort:ty = $z3:ident;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> RoundsToFloat for $sort {
            fn rounded(mode: &Node, a: &Term<Self>, sort: &SortNode) -> Result<Node> {
                float::$z3(mode, a.node(), sort)
            }
        }
    )*};
}

// SMT-LIB's `to_fp` reads every bit-vector as signed.
round_to_float! {
    [] Real = from_real;
    [const E: u32, const S: u32] Float<E, S> = from_float;
    [const N: u32] BitVec<N> = from_signed;
    [const N: u32] SBitVec<N> = from_signed;
}

#[diagnostic::do_not_recommend]
impl RoundsToFloat for Int {
    fn rounded(mode: &Node, a: &Term<Self>, sort: &SortNode) -> Result<Node> {
        Real::rounded(mode, &to_real(a), sort)
    }
}

pub struct ToFloat<const E: u32, const S: u32>;

impl<const E: u32, const S: u32> ToFloat<E, S> {
    pub fn rounded<N: RoundsToFloat>(mode: &Term<RoundingMode>, a: &Term<N>) -> Term<Float<E, S>> {
        Term::built(sort_node::<Float<E, S>>().and_then(|sort| N::rounded(mode.node(), a, &sort)))
    }

    pub fn unsigned<B: BitVector>(mode: &Term<RoundingMode>, a: &Term<B>) -> Term<Float<E, S>> {
        let sort = sort_node::<Float<E, S>>();
        Term::built(sort.and_then(|sort| float::from_unsigned(mode.node(), a.node(), &sort)))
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
