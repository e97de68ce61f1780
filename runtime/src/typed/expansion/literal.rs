//! Number literals, which take the sort that they meet.

use std::borrow::Cow;
use std::marker::PhantomData;

use num_bigint::{BigInt, Sign};
use num_rational::BigRational;

use super::kind::{Open, PlainDecimal, PlainInteger};
use super::operand::{Accepts, plain_operands};
use super::rule::{Message, Rule};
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
    /// Always `Self`; see the module `meet`.
    type Itself;

    /// The literals that fit.
    const INTEGERS: Integers = Integers::All;

    fn integer(value: &BigInt) -> Term<Self>;
}

/// A sort that decimal literals can take.
#[diagnostic::on_unimplemented(message = "a decimal cannot have the sort `{Self}`")]
pub trait TakesDecimals: Sort {
    /// Always `Self`; see the module `meet`.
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
pub trait Admits<const VALUE: i128> {}

#[diagnostic::do_not_recommend]
impl<S: crate::typed::theory::families::Numeric, const VALUE: i128> Admits<VALUE> for S {}

/// The rule that an integer literal fits `S`. Const parameters cannot hold any size of integer, so
/// it is given as its `VALUE`, saturated, with the `BITS` and trailing `ZEROS` of its magnitude.
pub struct IntegerFits<S, const VALUE: i128, const BITS: u32, const ZEROS: u32>(PhantomData<S>);

impl<S: TakesIntegers, const VALUE: i128, const BITS: u32, const ZEROS: u32> Rule
    for IntegerFits<S, VALUE, BITS, ZEROS>
{
    const BROKEN: Option<Message> = {
        let start = if BITS < 128 {
            Message::new("the literal `").number(VALUE).text("`")
        } else {
            Message::new("this literal")
        };
        match S::INTEGERS {
            Integers::All => None,
            Integers::Bits { width, signed } => {
                let is_minimum = VALUE < 0 && ZEROS + 1 == BITS;
                let fits = if signed {
                    BITS < width || (BITS == width && is_minimum)
                } else {
                    VALUE >= 0 && BITS <= width
                };
                let sort = if signed { "SBitVec<" } else { "BitVec<" };
                let message = start.text(" does not fit the sort `").text(sort);
                message.number(width as i128).text(">`").unless(fits)
            }
            Integers::Float {
                exponent,
                significand,
            } => {
                let fits =
                    BITS - ZEROS <= significand && (exponent > 32 || BITS <= 1 << (exponent - 1));
                let message = start
                    .text(" is not exactly a `Float<")
                    .number(exponent as i128);
                let message = message.text(", ").number(significand as i128);
                message
                    .text(">`; write it as a decimal to round it")
                    .unless(fits)
            }
        }
    };
}

#[must_use]
pub fn integer_fits<const VALUE: i128, const BITS: u32, const ZEROS: u32, S: Admits<VALUE>>(
    _: Open<PlainInteger, S>,
) -> IntegerFits<S, VALUE, BITS, ZEROS> {
    IntegerFits(PhantomData)
}

/// The rule that a decimal literal, whose whole part has `BITS` bits, is in the range of `S`.
pub struct DecimalFits<S, const BITS: u32>(PhantomData<S>);

impl<S: TakesDecimals, const BITS: u32> Rule for DecimalFits<S, BITS> {
    const BROKEN: Option<Message> =
        Message::new("this literal is too large for the float that it meets")
            .unless(BITS as i64 <= S::MAGNITUDE_BITS);
}

#[must_use]
pub fn decimal_fits<const BITS: u32, S>(_: Open<PlainDecimal, S>) -> DecimalFits<S, BITS> {
    DecimalFits(PhantomData)
}
