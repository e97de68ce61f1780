//! Powers. Z3's own operator differs between versions for integers, and for exponents of zero or
//! less.

use num_bigint::{BigInt, Sign};

use super::bitvec::BitVector;
use super::families::{CastTo, Numeric, Ordered};
use super::generic::{equal, ite};
use super::numbers::numeral;
use super::ops::{bit_at, to_int, to_real};
use crate::ffi::arithmetic;
use crate::typed::term::Term;
use crate::typed::theory::bitvec::sort::{BitVec, SBitVec};
use crate::typed::theory::sorts::{Int, Real};

/// Z3 flattens a product, so the power of a variable costs memory in proportion to its exponent.
const MAX_EXPANDED_EXPONENT: u32 = 1 << 12;

/// Sorts that can be raised to a power of sort `Exponent`.
#[diagnostic::on_unimplemented(
    message = "a term of sort `{Self}` cannot be raised to a power of sort `{Exponent}`",
    label = "no such power",
    note = "`Int` takes an `Int` or a `u32`, `Real` those or a `Real`, and a bit-vector an `Int` or a `BitVec`"
)]
pub trait Power<Exponent: Numeric>: Numeric {
    fn power(base: &Term<Self>, exponent: &Term<Exponent>) -> Term<Self>;
}

fn by_squaring<S: Numeric>(base: &Term<S>, exponent: &BigInt) -> Term<S> {
    let one = || S::integer(&1.into());
    let Some(highest) = exponent.bits().checked_sub(1) else {
        return one();
    };
    let product = (0..highest).rfold(base.clone(), |half, bit| {
        if exponent.magnitude().bit(bit) {
            S::multiply(&[&half, &half, base])
        } else {
            S::multiply(&[&half, &half])
        }
    });
    match exponent.sign() {
        Sign::Minus => S::quotient(&one(), &product),
        _ => product,
    }
}

fn as_product<S: Numeric, E: Numeric>(base: &Term<S>, exponent: &Term<E>) -> Option<Term<S>> {
    let exponent = exponent.node().as_integer()?;
    (*exponent.magnitude() <= MAX_EXPANDED_EXPONENT.into()).then(|| by_squaring(base, &exponent))
}

/// Extends a power that is right for exponents above zero to all of them.
fn extended<S: Numeric>(
    exponent: &Term<Int>,
    positive: impl FnOnce(&Term<Int>) -> Term<S>,
) -> Term<S> {
    let (zero, one) = (numeral(&0), S::integer(&1.into()));
    let product = positive(&Int::absolute(exponent));
    let inverse = S::quotient(&one, &product);
    let others = ite(&Int::less(exponent, &zero), &inverse, &product);
    ite(&equal(exponent, &zero), &one, &others)
}

/// Rust's `pow` takes a `u32`, so people write `x.pow(n as u32)`.
macro_rules! with_u32_exponents {
    ($($sort:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl Power<BitVec<32>> for $sort {
            fn power(base: &Term<Self>, exponent: &Term<BitVec<32>>) -> Term<Self> {
                Self::power(base, &super::generic::cast::<_, Int>(exponent))
            }
        }
    )*};
}

with_u32_exponents!(Int, Real);

#[diagnostic::do_not_recommend]
impl Power<Int> for Int {
    fn power(base: &Term<Self>, exponent: &Term<Int>) -> Term<Self> {
        as_product(base, exponent).unwrap_or_else(|| {
            extended(exponent, |exponent| {
                let power = Term::built(arithmetic::power(base.node(), exponent.node()));
                if power.node().sort() == base.node().sort() {
                    Term::from_node(power.into_node())
                } else {
                    to_int(&power)
                }
            })
        })
    }
}

#[diagnostic::do_not_recommend]
impl Power<Int> for Real {
    fn power(base: &Term<Self>, exponent: &Term<Int>) -> Term<Self> {
        as_product(base, exponent).unwrap_or_else(|| ops::pow(base, &to_real(exponent)))
    }
}

#[diagnostic::do_not_recommend]
impl Power<Real> for Real {
    fn power(base: &Term<Self>, exponent: &Term<Real>) -> Term<Self> {
        as_product(base, exponent).unwrap_or_else(|| {
            let power = Term::built(arithmetic::power(base.node(), exponent.node()));
            if exponent.node().is_numeral() {
                return power;
            }
            ite(&equal(exponent, &numeral(&0)), &numeral(&1), &power)
        })
    }
}

/// Squares and multiplies, once for each bit of the exponent.
fn by_bits<S: Numeric, E: BitVector>(base: &Term<S>, exponent: &Term<E>) -> Term<S> {
    let one = S::integer(&1.into());
    (0..E::WIDTH).rfold(one.clone(), |half, bit| {
        S::multiply(&[&half, &half, &ite(&bit_at(exponent, bit), base, &one)])
    })
}

macro_rules! bit_vector_powers {
    ($($sort:ident),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<const N: u32, const M: u32> Power<BitVec<M>> for $sort<N> {
            fn power(base: &Term<Self>, exponent: &Term<BitVec<M>>) -> Term<Self> {
                as_product(base, exponent).unwrap_or_else(|| by_bits(base, exponent))
            }
        }

        #[diagnostic::do_not_recommend]
        impl<const N: u32> Power<Int> for $sort<N> {
            fn power(base: &Term<Self>, exponent: &Term<Int>) -> Term<Self> {
                as_product(base, exponent).unwrap_or_else(|| {
                    extended(exponent, |exponent| {
                        // Powers of an odd base repeat with period 2^N, and those of an even base
                        // are 0 from exponent 2^N on.
                        let low = by_bits(base, &<Int as CastTo<BitVec<N>>>::cast(exponent));
                        let is_low = Int::less(exponent, &numeral(&(BigInt::from(1) << N)));
                        ite(&is_low, &low, &ite(&bit_at(base, 0), &low, &numeral(&0)))
                    })
                })
            }
        }
    )*};
}

bit_vector_powers!(BitVec, SBitVec);

pub(super) mod ops {
    use super::{Numeric, Power, Term};

    pub fn pow<S: Power<E>, E: Numeric>(base: &Term<S>, exponent: &Term<E>) -> Term<S> {
        S::power(base, exponent)
    }
}
