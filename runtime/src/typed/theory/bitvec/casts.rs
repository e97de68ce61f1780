//! `as` among bit-vectors, `Int` and `Real`. The cast of a numeral is folded to a numeral, which Z3
//! solves with much more quickly.

use num_bigint::BigInt;

use super::sort::{BitVec, BitVector, SBitVec};
use super::values::number;
use crate::ffi::bitvec;
use crate::typed::term::Term;
use crate::typed::theory::families::{CastTo, Ordered};
use crate::typed::theory::numbers::numeral;
use crate::typed::theory::ops::{ite, to_real};
use crate::typed::theory::sorts::{Int, Real};
use crate::untyped::operators::bitvec::resize;

pub(crate) fn minimum<S: BitVector>() -> BigInt {
    -(BigInt::from(S::SIGNED) << (S::WIDTH - 1))
}

pub(crate) fn maximum<S: BitVector>() -> BigInt {
    (BigInt::from(1) << (S::WIDTH - u32::from(S::SIGNED))) - 1
}

macro_rules! casts {
    ($($sort:ident),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<const N: u32, Target: BitVector> CastTo<Target> for $sort<N> {
            fn cast(a: &Term<Self>) -> Term<Target> {
                Term::built(resize(a.node(), N, Target::WIDTH, Self::SIGNED))
            }
        }

        #[diagnostic::do_not_recommend]
        impl<const N: u32> CastTo<Int> for $sort<N> {
            fn cast(a: &Term<Self>) -> Term<Int> {
                match number::<Self>(a.node()) {
                    Some(number) => numeral(&number),
                    None => Term::built(bitvec::to_int(a.node(), Self::SIGNED)),
                }
            }
        }

        #[diagnostic::do_not_recommend]
        impl<const N: u32> CastTo<Real> for $sort<N> {
            fn cast(a: &Term<Self>) -> Term<Real> {
                to_real(&<Self as CastTo<Int>>::cast(a))
            }
        }
    )*};
}

casts!(BitVec, SBitVec);

/// Wraps, as between Rust's integers.
#[diagnostic::do_not_recommend]
impl<Target: BitVector> CastTo<Target> for Int {
    fn cast(a: &Term<Self>) -> Term<Target> {
        match a.node().as_integer() {
            Some(number) => numeral(&number),
            None => Term::built(bitvec::from_int(Target::WIDTH, a.node())),
        }
    }
}

/// Rounds towards zero and saturates, as from Rust's floats.
#[diagnostic::do_not_recommend]
impl<Target: BitVector> CastTo<Target> for Real {
    fn cast(a: &Term<Self>) -> Term<Target> {
        let (least, most) = (minimum::<Target>(), maximum::<Target>());
        let whole = <Int as CastTo<Target>>::cast(&<Self as CastTo<Int>>::cast(a));
        let capped = ite(&Self::at_least(a, &numeral(&most)), &numeral(&most), &whole);
        ite(
            &Self::at_most(a, &numeral(&least)),
            &numeral(&least),
            &capped,
        )
    }
}
