//! The arithmetic methods of Rust's integers.

use super::casts::{maximum, minimum};
use super::named::{add_overflows, bvashr, bvlshr, mul_overflows, sub_overflows};
use super::sort::{BitVec, BitVector, SBitVec};
use crate::typed::term::Term;
use crate::typed::theory::arithmetic::Integral;
use crate::typed::theory::families::{Addable, Numeric};
use crate::typed::theory::generic::ite;
use crate::typed::theory::numbers::numeral;
use crate::typed::theory::ops::and;
use crate::typed::theory::sorts::Bool;

#[inline]
pub fn shift_right<S: BitVector>(a: &Term<S>, by: &Term<S>) -> Term<S> {
    if S::SIGNED {
        bvashr(a, by)
    } else {
        bvlshr(a, by)
    }
}

pub fn wrapping_div<S: BitVector>(a: &Term<S>, b: &Term<S>) -> Term<S> {
    S::quotient(a, b)
}

pub fn wrapping_rem<S: BitVector>(a: &Term<S>, b: &Term<S>) -> Term<S> {
    S::remainder(a, b)
}

pub fn wrapping_abs<S: BitVector>(a: &Term<S>) -> Term<S> {
    S::absolute(a)
}

fn is_below_zero<S: BitVector>(a: &Term<S>) -> Term<Bool> {
    S::less(a, &numeral(&0))
}

/// The least value of the sort if `a` is negative, and otherwise the greatest.
fn saturation_bound<S: BitVector>(a: &Term<S>) -> Term<S> {
    let most = numeral(&maximum::<S>());
    if S::SIGNED {
        ite(&is_below_zero(a), &numeral(&minimum::<S>()), &most)
    } else {
        most
    }
}

pub fn saturating_add<S: BitVector>(a: &Term<S>, b: &Term<S>) -> Term<S> {
    ite(&add_overflows(a, b), &saturation_bound(a), &S::add(&[a, b]))
}

pub fn saturating_sub<S: BitVector>(a: &Term<S>, b: &Term<S>) -> Term<S> {
    let end = if S::SIGNED {
        saturation_bound(a)
    } else {
        numeral(&0)
    };
    ite(&sub_overflows(a, b), &end, &S::subtract(a, b))
}

pub fn saturating_mul<S: BitVector>(a: &Term<S>, b: &Term<S>) -> Term<S> {
    let end = saturation_bound(&S::bit_xor(a, b));
    ite(&mul_overflows(a, b), &end, &S::multiply(&[a, b]))
}

pub fn is_power_of_two<S: BitVector>(a: &Term<S>) -> Term<Bool> {
    let zero = numeral(&0);
    let without_lowest = S::bit_and(a, &S::subtract(a, &numeral(&1)));
    and(&[&S::greater(a, &zero), &S::equal(&without_lowest, &zero)])
}

#[diagnostic::do_not_recommend]
impl<const N: u32> Integral for BitVec<N> {
    fn div_euclid(a: &Term<Self>, b: &Term<Self>) -> Term<Self> {
        Self::quotient(a, b)
    }

    fn rem_euclid(a: &Term<Self>, b: &Term<Self>) -> Term<Self> {
        Self::remainder(a, b)
    }
}

#[diagnostic::do_not_recommend]
impl<const N: u32> Integral for SBitVec<N> {
    fn div_euclid(a: &Term<Self>, b: &Term<Self>) -> Term<Self> {
        let quotient = Self::quotient(a, b);
        let corrected = Self::subtract(&quotient, &Self::signum(b));
        ite(
            &is_below_zero(&Self::remainder(a, b)),
            &corrected,
            &quotient,
        )
    }

    fn rem_euclid(a: &Term<Self>, b: &Term<Self>) -> Term<Self> {
        let rest = Self::remainder(a, b);
        let corrected = Self::add(&[&rest, &Self::absolute(b)]);
        ite(&is_below_zero(&rest), &corrected, &rest)
    }
}
