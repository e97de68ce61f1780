//! `Int` and `Real`: the sorts, and their values to and from Rust.

use std::any::type_name;
use std::borrow::Cow;
use std::fmt::Display;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::ToPrimitive;

use crate::error::{Error, Result};
use crate::ffi::{Node, SortNode, arithmetic};
use crate::typed::expansion::literal::{Decimal, TakesDecimals, TakesIntegers};
use crate::typed::expansion::operand::Accepts;
use crate::typed::model::{FromModel, Model};
use crate::typed::sort::{HasSort, Sort, sort_node};
use crate::typed::term::{Term, built};
use crate::typed::theory::datatype::naming;
use crate::untyped::values::not_a_value;

/// The sort of integers of any size. [`BigInt`] stands for it.
///
/// ```
/// use z3_dsl::prelude::*;
///
/// declare!(n: Int);
/// assert!(prove(smt!(n + 1 > n))?.is_proved());
/// # Ok::<(), z3_dsl::Error>(())
/// ```
#[derive(Debug)]
pub enum Int {}

/// The sort of real numbers. [`BigRational`] stands for it.
///
/// ```
/// use z3_dsl::prelude::*;
///
/// declare!(r: Real);
/// let mut solver = Solver::new();
/// solver.assert(smt!(r * r == 2 && r > 0))?;
/// assert_eq!(solver.solve()?.expect("2 has a root").get::<f64>(&r)?, 2_f64.sqrt());
/// # Ok::<(), z3_dsl::Error>(())
/// ```
#[derive(Debug)]
pub enum Real {}

/// An integer of any Rust type, as a numeral of sort `S`.
#[inline]
pub(crate) fn numeral<S: Sort>(value: &(impl ToPrimitive + Display)) -> Term<S> {
    Term::built(sort_node::<S>().and_then(|sort| match value.to_i64() {
        Some(small) => arithmetic::small_numeral(small, &sort),
        None => arithmetic::big_numeral(value, &sort),
    }))
}

macro_rules! number_sort {
    ($sort:ident, $rust:ty, $make:path) => {
        impl HasSort for $sort {
            type Sort = Self;
        }

        impl HasSort for $rust {
            type Sort = $sort;
        }

        impl Sort for $sort {
            fn name() -> String {
                stringify!($sort).to_owned()
            }

            fn make() -> Result<SortNode> {
                $make()
            }
        }

        #[diagnostic::do_not_recommend]
        impl TakesIntegers for $sort {
            type Itself = Self;

            fn integer(value: &BigInt) -> Term<Self> {
                numeral(value)
            }
        }

        #[diagnostic::do_not_recommend]
        impl Accepts<BigInt> for $sort {
            fn term(value: &BigInt) -> Cow<'_, Term<Self>> {
                Cow::Owned(numeral(value))
            }
        }
    };
}

number_sort!(Int, BigInt, arithmetic::int_sort);
number_sort!(Real, BigRational, arithmetic::real_sort);

macro_rules! rust_integers {
    ($($type:ty),*) => {$(
        rust_integers!(@accept Int, $type);
        rust_integers!(@accept Real, $type);

        #[diagnostic::do_not_recommend]
        impl FromModel<Int> for $type {
            fn decode(value: &Node, model: &Model) -> Result<Self> {
                match value.as_i64() {
                    Some(small) => narrow(small),
                    None => narrow(&<BigInt as FromModel<Int>>::decode(value, model)?),
                }
            }
        }

        #[diagnostic::do_not_recommend]
        impl FromModel<Real> for $type {
            fn decode(value: &Node, _: &Model) -> Result<Self> {
                narrow(&whole::<Self>(value)?)
            }
        }
    )*};
    (@accept $sort:ty, $type:ty) => {
        #[diagnostic::do_not_recommend]
        impl Accepts<$type> for $sort {
            #[inline]
            #[allow(clippy::cast_sign_loss, clippy::cast_lossless, reason = "only the bits matter")]
            fn fingerprint(value: &$type) -> Option<u128> {
                Some(*value as u128)
            }

            #[inline]
            fn term(value: &$type) -> Cow<'_, Term<Self>> {
                Cow::Owned(numeral(value))
            }
        }
    };
}

rust_integers!(
    i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize
);

pub(crate) fn narrow<V: Display + Copy, T: TryFrom<V>>(value: V) -> Result<T> {
    T::try_from(value).map_err(|_| Error::OutOfRange {
        value: value.to_string(),
        target: type_name::<T>().to_owned(),
    })
}

#[diagnostic::do_not_recommend]
impl FromModel<Int> for BigInt {
    fn decode(value: &Node, _: &Model) -> Result<Self> {
        let number = value.as_rational().ok_or_else(|| not_a_value(value))?;
        Ok(number.to_integer())
    }
}

#[diagnostic::do_not_recommend]
impl FromModel<Real> for BigInt {
    fn decode(value: &Node, _: &Model) -> Result<Self> {
        whole::<Self>(value)
    }
}

/// A real numeral without a fraction, on its way to the integer type `T`.
fn whole<T>(value: &Node) -> Result<BigInt> {
    let number = exact(value)?;
    if number.is_integer() {
        return Ok(number.to_integer());
    }
    Err(Error::OutOfRange {
        value: number.to_string(),
        target: naming::type_name::<T>(),
    })
}

fn exact(value: &Node) -> Result<BigRational> {
    if value.is_irrational() {
        return Err(Error::Irrational(value.to_string()));
    }
    value.as_rational().ok_or_else(|| not_a_value(value))
}

pub(crate) fn rational(value: &BigRational) -> Term<Real> {
    // `new_raw` can leave the sign in the denominator, where Z3 does not expect it.
    let value = value.reduced();
    Term::built(sort_node::<Real>().and_then(|sort| arithmetic::big_numeral(&value, &sort)))
}

impl From<BigInt> for Term<Int> {
    fn from(value: BigInt) -> Self {
        numeral(&value)
    }
}

impl From<BigRational> for Term<Real> {
    fn from(value: BigRational) -> Self {
        rational(&value)
    }
}

#[diagnostic::do_not_recommend]
impl TakesDecimals for Real {
    type Itself = Self;

    fn decimal(value: &Decimal) -> Term<Self> {
        rational(&value.to_big())
    }
}

#[diagnostic::do_not_recommend]
impl Accepts<BigRational> for Real {
    fn term(value: &BigRational) -> Cow<'_, Term<Self>> {
        Cow::Owned(rational(value))
    }
}

macro_rules! rust_floats {
    ($($type:ty),*) => {$(
        /// The float's exact value. NaN and the infinities are errors.
        impl TryFrom<$type> for Term<Real> {
            type Error = Error;

            fn try_from(value: $type) -> Result<Self> {
                let exact = BigRational::from_float(value).ok_or_else(|| Error::OutOfRange {
                    value: value.to_string(),
                    target: Real::name(),
                })?;
                Ok(rational(&exact))
            }
        }

        #[diagnostic::do_not_recommend]
        impl Accepts<$type> for Real {
            #[inline]
            fn fingerprint(value: &$type) -> Option<u128> {
                Some(value.to_bits().into())
            }

            fn term(value: &$type) -> Cow<'_, Term<Self>> {
                Cow::Owned(built(Term::try_from(*value)))
            }
        }
    )*};
}

rust_floats!(f32, f64);

#[diagnostic::do_not_recommend]
impl FromModel<Real> for BigRational {
    fn decode(value: &Node, _: &Model) -> Result<Self> {
        exact(value)
    }
}

#[diagnostic::do_not_recommend]
impl FromModel<Real> for f64 {
    fn decode(value: &Node, _: &Model) -> Result<Self> {
        /// Enough decimal places to tell the smallest doubles apart.
        const MAX_DIGITS: u32 = 640;
        if !value.is_irrational() {
            return nearest_f64(value);
        }
        let mut digits = 20;
        loop {
            let lower = nearest_f64(&arithmetic::lower_bound(value, digits)?)?;
            let upper = nearest_f64(&arithmetic::upper_bound(value, digits)?)?;
            if lower.to_bits() == upper.to_bits() || digits >= MAX_DIGITS {
                return Ok(lower);
            }
            digits *= 2;
        }
    }
}

fn nearest_f64(numeral: &Node) -> Result<f64> {
    let exact = numeral.as_rational().ok_or_else(|| not_a_value(numeral))?;
    let nearest = exact.to_f64().filter(|nearest| nearest.is_finite());
    nearest.ok_or_else(|| Error::OutOfRange {
        value: exact.to_string(),
        target: "f64".to_owned(),
    })
}
