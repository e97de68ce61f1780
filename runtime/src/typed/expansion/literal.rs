//! Number literals, whose sorts are inferred from the other operands.

use std::borrow::Cow;
use std::marker::PhantomData;

use num_bigint::{BigInt, Sign};
use num_rational::BigRational;

use super::frame::{Frame, Recipe};
use super::kind::{Open, PlainDecimal, PlainInteger};
use super::operand::{Accepts, Operand, plain_operands};
use super::rule::Message;
use crate::typed::sort::Sort;
use crate::typed::term::Term;

/// An integer literal of any size.
pub struct Integer {
    pub negative: bool,
    /// The magnitude in base 2³², least significant digit first.
    pub digits: &'static [u32],
}

/// A decimal literal, exactly: `significand` × 10^`exponent`.
pub struct Decimal {
    pub significand: Integer,
    pub exponent: i32,
}

impl Integer {
    pub(crate) fn to_big(&self) -> BigInt {
        let sign = if self.negative {
            Sign::Minus
        } else {
            Sign::Plus
        };
        BigInt::from_slice(sign, self.digits)
    }
}

impl Decimal {
    pub(crate) fn to_big(&self) -> BigRational {
        BigRational::from(self.significand.to_big())
            * BigRational::from(BigInt::from(10)).pow(self.exponent)
    }
}

/// A sort that integer literals can take.
#[diagnostic::on_unimplemented(message = "an integer cannot have the sort `{Self}`")]
pub trait TakesIntegers: Sort {
    /// Always `Self`; see the module `common_sort`.
    type Itself;

    /// The literals that fit.
    const INTEGERS: Integers = Integers::All;

    fn integer(value: &BigInt) -> Term<Self>;
}

/// A sort that decimal literals can take.
#[diagnostic::on_unimplemented(message = "a decimal cannot have the sort `{Self}`")]
pub trait TakesDecimals: Sort {
    /// Always `Self`; see the module `common_sort`.
    type Itself;

    /// The greatest `n` for which numbers below 2ⁿ are in range.
    const MAGNITUDE_BITS: i64 = i64::MAX;

    fn decimal(value: &Decimal) -> Term<Self>;
}

plain_operands!(PlainInteger: Integer);
plain_operands!(PlainDecimal: Decimal);

#[diagnostic::do_not_recommend]
impl<S: TakesIntegers> Accepts<Integer> for S {
    fn term(value: &Integer) -> Cow<'_, Term<S>> {
        Cow::Owned(S::integer(&value.to_big()))
    }
}

#[diagnostic::do_not_recommend]
impl<S: TakesDecimals> Accepts<Decimal> for S {
    fn term(value: &Decimal) -> Cow<'_, Term<S>> {
        Cow::Owned(S::decimal(value))
    }
}

/// A set of integers.
#[derive(Clone, Copy)]
pub enum Integers {
    All,
    /// Those of a bit-vector.
    Bits {
        width: u32,
        signed: bool,
    },
    /// Those that a float with so many exponent and significand bits holds exactly.
    Float {
        exponent: u32,
        significand: u32,
    },
}

/// A sort that may have this integer. An enumeration lists its own, so that `cargo check` sees a
/// stray one.
#[diagnostic::on_unimplemented(
    message = "the literal `{VALUE}` is not a member of `{Self}`",
    label = "not a member"
)]
pub trait Admits<const VALUE: i128>: TakesIntegers {}

#[diagnostic::do_not_recommend]
impl<S: crate::typed::theory::families::Numeric, const VALUE: i128> Admits<VALUE> for S {}

/// A literal that fits the sort `S`, with its value if it is an `i128`. An expansion checks all of
/// its literals in one `const` block, which fails to compile at the one that does not fit.
pub struct Fitting<S>(i128, PhantomData<S>);

impl<S> Clone for Fitting<S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S> Copy for Fitting<S> {}

impl<S> Fitting<S> {
    #[inline]
    pub(super) fn value(self) -> i128 {
        self.0
    }
}

/// For a literal that the macro has checked itself.
#[inline]
pub const fn checked<S>(value: i128) -> Fitting<S> {
    Fitting(value, PhantomData)
}

#[track_caller]
pub const fn integer_fits<const VALUE: i128, S: Admits<VALUE>>() -> Fitting<S> {
    if matches!(S::INTEGERS, Integers::All) || VALUE == 0 {
        return checked(VALUE);
    }
    let magnitude = VALUE.unsigned_abs();
    big_integer_fits::<VALUE, S>(magnitude.ilog2() + 1, magnitude.trailing_zeros())
}

/// A const parameter cannot hold every integer, so `VALUE` is saturated, and the literal's magnitude
/// is described by its number of `bits` and of trailing `zeros`.
///
/// # Panics
///
/// If the literal does not fit, which in a `const` block is a compile error.
#[track_caller]
pub const fn big_integer_fits<const VALUE: i128, S: Admits<VALUE>>(
    bits: u32,
    zeros: u32,
) -> Fitting<S> {
    const fn named(value: i128, bits: u32) -> Message {
        if bits < 128 {
            Message::new("the literal `").number(value).text("`")
        } else {
            Message::new("this literal")
        }
    }
    let message = match S::INTEGERS {
        Integers::All => return checked(VALUE),
        Integers::Bits { width, signed } => {
            let is_minimum = VALUE < 0 && zeros + 1 == bits;
            let fits = if signed {
                bits < width || (bits == width && is_minimum)
            } else {
                VALUE >= 0 && bits <= width
            };
            if fits {
                return checked(VALUE);
            }
            let sort = if signed { "SBitVec<" } else { "BitVec<" };
            let message = named(VALUE, bits).text(" does not fit the sort `");
            message.text(sort).number(width as i128).text(">`")
        }
        Integers::Float {
            exponent,
            significand,
        } => {
            if bits - zeros <= significand && (exponent > 32 || bits <= 1 << (exponent - 1)) {
                return checked(VALUE);
            }
            let message = named(VALUE, bits).text(" is not exactly a `Float<");
            let message = message.number(exponent as i128).text(", ");
            let message = message.number(significand as i128);
            message.text(">`; write it as a decimal to round it")
        }
    };
    panic!("{}", message.as_str())
}

/// For a decimal literal whose whole part has so many `bits`.
///
/// # Panics
///
/// As [`big_integer_fits`] does.
#[track_caller]
pub const fn decimal_fits<S: TakesDecimals>(bits: u32) -> Fitting<S> {
    assert!(
        bits as i64 <= S::MAGNITUDE_BITS,
        "this literal is too large for the float sort of the other operand"
    );
    checked(0)
}

impl Frame {
    #[inline(never)]
    pub fn integer<S: TakesIntegers>(&self, value: i128, _: Fitting<S>) -> Open<PlainInteger, S> {
        Open::new(self.keep(Recipe::of::<S>(0), &[], |_| {
            S::integer(&value.into()).into_node()
        }))
    }

    /// An [`Integer`] or a [`Decimal`].
    pub fn number<T: Operand, S: Accepts<T::Value>>(
        &self,
        value: &T,
        _: Fitting<S>,
    ) -> Open<T::Kind, S> {
        self.literal(value)
    }
}
