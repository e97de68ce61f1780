//! `Float`, and Rust's operators on it.

use num_bigint::BigInt;

use super::methods::copysign;
use super::named::{fp_add, fp_div, fp_mul, fp_sub, is_nan};
use crate::error::Result;
use crate::ffi::{SortNode, float};
use crate::typed::expansion::literal::{Decimal, Integers, TakesDecimals, TakesIntegers};
use crate::typed::sort::{HasSort, Sort};
use crate::typed::term::Term;
use crate::typed::theory::families::{Addable, Numeric, Ordered};
use crate::typed::theory::generic::fold;
use crate::typed::theory::ops::{ite, or};
use crate::typed::theory::sorts::Bool;
use crate::untyped::operators::float_value::FloatNumeral;
use crate::untyped::rounding_mode::{RNE, RoundingMode};
use crate::untyped::workarounds::float_remainder::truncated;

/// The sort of IEEE 754 floats with `E` bits of exponent and `S` of significand, the hidden bit
/// included. `f32` stands for `Float<8, 24>` and `f64` for `Float<11, 53>`.
///
/// `==` is IEEE equality, as in Rust, and `eq` asks whether two floats are the same value.
///
/// ```
/// use z3_dsl::prelude::*;
///
/// declare!(x: f32);
/// assert!(prove(smt!(eq(x, x) && (x == x || x.is_nan())))?.is_proved());
/// # Ok::<(), z3_dsl::Error>(())
/// ```
#[derive(Debug)]
pub enum Float<const E: u32, const S: u32> {}

/// [`Float`] of any format. Use it as a bound in generic code.
///
/// ```
/// use z3_dsl::prelude::*;
/// use z3_dsl::FloatingPoint;
///
/// fn is_comparable<F: FloatingPoint>(x: &Term<F>) -> Term<Bool> {
///     smt!(x <= x)
/// }
///
/// declare!(x: f32);
/// let comparable = is_comparable(&x);
/// assert!(prove(smt!(comparable <==> !x.is_nan()))?.is_proved());
/// # Ok::<(), z3_dsl::Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "this needs a float, found `{Self}`",
    label = "terms of sort `{Self}` are not floats",
    note = "declare it as `f32` or `f64`, or cast it with `as f64`"
)]
pub trait FloatingPoint: Numeric + TakesDecimals<Itself = Self> {
    /// The bits of the exponent.
    const EXPONENT_BITS: u32;

    /// The bits of the significand, the hidden bit included.
    const SIGNIFICAND_BITS: u32;
}

#[diagnostic::do_not_recommend]
impl<const E: u32, const S: u32> FloatingPoint for Float<E, S> {
    const EXPONENT_BITS: u32 = E;
    const SIGNIFICAND_BITS: u32 = S;
}

pub(super) const fn format<F: FloatingPoint>() -> (u32, u32) {
    const {
        assert!(
            F::EXPONENT_BITS >= 2 && F::EXPONENT_BITS <= 63,
            "the exponent of a float has 2 to 63 bits"
        );
        assert!(
            F::SIGNIFICAND_BITS >= 3 && F::SIGNIFICAND_BITS <= 1 << 24,
            "the significand of a float has 3 to 16777216 bits"
        );
    }
    (F::EXPONENT_BITS, F::SIGNIFICAND_BITS)
}

impl<const E: u32, const S: u32> HasSort for Float<E, S> {
    type Sort = Self;
}

macro_rules! comparisons {
    ($($method:ident = $z3:ident),*) => {$(
        #[inline]
        fn $method(a: &Term<Self>, b: &Term<Self>) -> Term<Bool> {
            Term::built(float::$z3(a.node(), b.node()))
        }
    )*};
}

impl<const E: u32, const S: u32> Sort for Float<E, S> {
    fn name() -> String {
        format!("Float<{E}, {S}>")
    }

    fn make() -> Result<SortNode> {
        let (exponent, significand) = format::<Self>();
        float::sort(exponent, significand)
    }

    /// IEEE equality. If one side is a constant other than zero or NaN, this is the same as `=`,
    /// which Z3 can solve by substitution.
    fn equal(a: &Term<Self>, b: &Term<Self>) -> Term<Bool> {
        let is_plain = |node| {
            crate::untyped::operators::float_value::FloatNumeral::of(node)
                .is_some_and(|constant| constant.to_f64().abs() > 0.0)
        };
        let (a, b) = (a.node(), b.node());
        Term::built(if is_plain(a) || is_plain(b) {
            crate::ffi::boolean::eq(a, b)
        } else {
            float::eq(a, b)
        })
    }
}

#[diagnostic::do_not_recommend]
impl<const E: u32, const S: u32> TakesIntegers for Float<E, S> {
    type Itself = Self;

    const INTEGERS: Integers = Integers::Float {
        exponent: E,
        significand: S,
    };

    fn integer(value: &BigInt) -> Term<Self> {
        Term::built(FloatNumeral::nearest(format::<Self>(), &value.clone().into()).node())
    }
}

#[diagnostic::do_not_recommend]
impl<const E: u32, const S: u32> TakesDecimals for Float<E, S> {
    type Itself = Self;

    const MAGNITUDE_BITS: i64 = 1 << (E - 1);

    fn decimal(value: &Decimal) -> Term<Self> {
        let mut nearest = FloatNumeral::nearest(format::<Self>(), &value.to_big());
        // A rational cannot tell -0.0 from 0.0.
        nearest.negative = value.significand.negative;
        Term::built(nearest.node())
    }
}

fn to_nearest<F: FloatingPoint>(
    operator: impl Fn(&Term<RoundingMode>, &Term<F>, &Term<F>) -> Term<F>,
) -> impl Fn(&Term<F>, &Term<F>) -> Term<F> {
    let mode = RNE.into();
    move |a, b| operator(&mode, a, b)
}

#[diagnostic::do_not_recommend]
impl<const E: u32, const S: u32> Addable for Float<E, S> {
    fn add(operands: &[&Term<Self>]) -> Term<Self> {
        match operands {
            [] => Self::integer(&0.into()),
            _ => fold(operands, to_nearest(fp_add)),
        }
    }
}

#[diagnostic::do_not_recommend]
impl<const E: u32, const S: u32> Ordered for Float<E, S> {
    comparisons!(less = lt, at_most = leq, greater = gt, at_least = geq);

    // `fp.min` and `fp.max` leave the choice between two zeros unspecified, and Z3's function for
    // that choice would appear in models.
    fn minimum(a: &Term<Self>, b: &Term<Self>) -> Term<Self> {
        ite(&or(&[&is_nan(a), &Self::less(b, a)]), b, a)
    }

    fn maximum(a: &Term<Self>, b: &Term<Self>) -> Term<Self> {
        ite(&or(&[&is_nan(a), &Self::less(a, b)]), b, a)
    }
}

#[diagnostic::do_not_recommend]
impl<const E: u32, const S: u32> Numeric for Float<E, S> {
    fn subtract(a: &Term<Self>, b: &Term<Self>) -> Term<Self> {
        to_nearest(fp_sub)(a, b)
    }

    fn multiply(operands: &[&Term<Self>]) -> Term<Self> {
        match operands {
            [] => Self::integer(&1.into()),
            _ => fold(operands, to_nearest(fp_mul)),
        }
    }

    fn quotient(a: &Term<Self>, b: &Term<Self>) -> Term<Self> {
        to_nearest(fp_div)(a, b)
    }

    fn remainder(a: &Term<Self>, b: &Term<Self>) -> Term<Self> {
        Term::built(truncated(a.node(), b.node(), (E, S)))
    }

    fn negate(a: &Term<Self>) -> Term<Self> {
        Term::built(float::neg(a.node()))
    }

    fn absolute(a: &Term<Self>) -> Term<Self> {
        Term::built(float::abs(a.node()))
    }

    fn signum(a: &Term<Self>) -> Term<Self> {
        ite(&is_nan(a), a, &copysign(&Self::integer(&1.into()), a))
    }
}
