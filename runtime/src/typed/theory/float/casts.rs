//! `as` to and from floats, with Rust's meaning. The cast of a numeral is folded to a numeral.

use num_rational::BigRational;

use super::named::{fp_round, fp_to_real, is_nan};
use super::sort::{Float, FloatingPoint, format};
use crate::ffi::float;
use crate::typed::term::Term;
use crate::typed::theory::bitvec::sort::{BitVec, SBitVec};
use crate::typed::theory::bitvec::{BitVector, maximum, minimum};
use crate::typed::theory::families::{CastTo, Ordered};
use crate::typed::theory::numbers::{numeral, rational};
use crate::typed::theory::ops::{ite, to_int, to_real};
use crate::typed::theory::sorts::{Int, Real};
use crate::untyped::operators::float_value::FloatNumeral;
use crate::untyped::rounding_mode::{RNE, RTZ};
use crate::untyped::workarounds::float_reals::from_real;
use crate::untyped::workarounds::float_rounding::{convert, from_integer};

fn nearest<F: FloatingPoint>(value: &BigRational) -> Term<F> {
    Term::built(FloatNumeral::nearest(format::<F>(), value).node())
}

#[diagnostic::do_not_recommend]
impl<const E: u32, const S: u32, const TO_E: u32, const TO_S: u32> CastTo<Float<TO_E, TO_S>>
    for Float<E, S>
{
    fn cast(a: &Term<Self>) -> Term<Float<TO_E, TO_S>> {
        Term::built(match FloatNumeral::of(a.node()) {
            _ if (E, S) == (TO_E, TO_S) => Ok(a.node().clone()),
            Some(value) => value.convert(format::<Float<TO_E, TO_S>>()).node(),
            None => convert(&RNE.node(), a.node(), (E, S), format::<Float<TO_E, TO_S>>()),
        })
    }
}

/// Rounds towards zero and saturates. NaN becomes 0.
#[diagnostic::do_not_recommend]
impl<const E: u32, const S: u32, Target: BitVector> CastTo<Target> for Float<E, S> {
    fn cast(a: &Term<Self>) -> Term<Target> {
        let (least, most) = (minimum::<Target>(), maximum::<Target>());
        let to_whole = if Target::SIGNED {
            float::to_signed
        } else {
            float::to_unsigned
        };
        // Both bounds are zero or powers of two, so each is exact as a float or lies beyond every
        // finite one.
        let too_large = Self::at_least(a, &nearest(&(&most + 1_u8).into()));
        let too_small = Self::at_most(a, &nearest(&least.clone().into()));
        let whole = Term::built(to_whole(&RTZ.node(), a.node(), Target::WIDTH));
        let whole = ite(&too_large, &numeral(&most), &whole);
        let whole = ite(&too_small, &numeral(&least), &whole);
        ite(&is_nan(a), &numeral(&0), &whole)
    }
}

#[diagnostic::do_not_recommend]
impl<const E: u32, const S: u32> CastTo<Real> for Float<E, S> {
    fn cast(a: &Term<Self>) -> Term<Real> {
        match FloatNumeral::of(a.node()).and_then(|value| value.to_rational()) {
            Some(exact) => rational(&exact),
            None => fp_to_real(a),
        }
    }
}

/// Rounds towards zero. NaN becomes 0.
#[diagnostic::do_not_recommend]
impl<const E: u32, const S: u32> CastTo<Int> for Float<E, S> {
    fn cast(a: &Term<Self>) -> Term<Int> {
        if let Some(exact) = FloatNumeral::of(a.node()).and_then(|value| value.to_rational()) {
            return numeral(&exact.to_integer());
        }
        let whole = fp_to_real(&fp_round(&RTZ.into(), a));
        ite(&is_nan(a), &numeral(&0), &to_int(&whole))
    }
}

#[diagnostic::do_not_recommend]
impl<const E: u32, const S: u32> CastTo<Float<E, S>> for Real {
    fn cast(a: &Term<Self>) -> Term<Float<E, S>> {
        match a.node().as_rational() {
            Some(exact) => nearest(&exact),
            None => Term::built(from_real(&RNE.node(), a.node(), format::<Float<E, S>>())),
        }
    }
}

#[diagnostic::do_not_recommend]
impl<const E: u32, const S: u32> CastTo<Float<E, S>> for Int {
    fn cast(a: &Term<Self>) -> Term<Float<E, S>> {
        match a.node().as_rational() {
            Some(exact) => nearest(&exact),
            None => <Real as CastTo<Float<E, S>>>::cast(&to_real(a)),
        }
    }
}

macro_rules! from_bit_vectors {
    ($($sort:ident),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<const N: u32, const E: u32, const S: u32> CastTo<Float<E, S>> for $sort<N> {
            fn cast(a: &Term<Self>) -> Term<Float<E, S>> {
                let to = format::<Float<E, S>>();
                Term::built(from_integer(&RNE.node(), a.node(), N, Self::SIGNED, to))
            }
        }
    )*};
}

from_bit_vectors!(BitVec, SBitVec);
