//! The methods of Rust's floats. Z3 has one NaN, which counts as positive here.

use super::named::{fp_fma, fp_round, fp_sqrt, is_infinite, is_nan, is_negative};
use super::sort::{Float, FloatingPoint};
use crate::typed::term::Term;
use crate::typed::theory::arithmetic::Fractional;
use crate::typed::theory::ops::{ite, not, or};
use crate::typed::theory::sorts::Bool;
use crate::untyped::rounding_mode::{RNE, RoundingMode};

pub fn sqrt<F: FloatingPoint>(a: &Term<F>) -> Term<F> {
    fp_sqrt(&RNE.into(), a)
}

pub fn mul_add<F: FloatingPoint>(a: &Term<F>, b: &Term<F>, c: &Term<F>) -> Term<F> {
    fp_fma(&RNE.into(), a, b, c)
}

pub fn copysign<F: FloatingPoint>(a: &Term<F>, sign: &Term<F>) -> Term<F> {
    let magnitude = F::absolute(a);
    ite(&is_negative(sign), &F::negate(&magnitude), &magnitude)
}

pub fn is_finite<F: FloatingPoint>(a: &Term<F>) -> Term<Bool> {
    not(&or(&[&is_nan(a), &is_infinite(a)]))
}

pub fn is_sign_positive<F: FloatingPoint>(a: &Term<F>) -> Term<Bool> {
    not(&is_negative(a))
}

#[diagnostic::do_not_recommend]
impl<const E: u32, const S: u32> Fractional for Float<E, S> {
    fn whole(a: &Term<Self>, mode: RoundingMode) -> Term<Self> {
        fp_round(&mode.into(), a)
    }
}
