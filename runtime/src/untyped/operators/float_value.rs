//! Float values of any format, and rounding to them. Z3 only ever sees their exact fields.

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};

use crate::error::Result;
use crate::ffi::{Node, bitvec, float};

/// The bits of the exponent, and of the significand with its hidden bit.
pub(crate) type Format = (u32, u32);

pub(crate) const SINGLE: Format = (8, 24);
pub(crate) const DOUBLE: Format = (11, 53);

/// A float as the three fields of its IEEE 754 encoding.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct FloatNumeral {
    pub(crate) format: Format,
    pub(crate) negative: bool,
    /// The biased exponent.
    pub(crate) exponent: u64,
    pub(crate) fraction: BigUint,
}

const fn top_exponent(format: Format) -> u64 {
    u64::MAX >> (64 - format.0)
}

const fn bias(format: Format) -> i128 {
    (top_exponent(format) / 2) as i128
}

fn bit_length(number: &BigUint) -> i128 {
    number.bits().into()
}

impl FloatNumeral {
    fn zero(format: Format, negative: bool) -> Self {
        Self {
            format,
            negative,
            exponent: 0,
            fraction: BigUint::ZERO,
        }
    }

    pub(crate) fn infinity(format: Format, negative: bool) -> Self {
        Self {
            exponent: top_exponent(format),
            ..Self::zero(format, negative)
        }
    }

    /// The quiet NaN with the same bits as Rust's `NAN` constants.
    pub(crate) fn nan(format: Format) -> Self {
        Self {
            fraction: BigUint::from(1_u8) << (format.1 - 2),
            ..Self::infinity(format, false)
        }
    }

    pub(crate) fn is_finite(&self) -> bool {
        self.exponent != top_exponent(self.format)
    }

    pub(crate) fn is_nan(&self) -> bool {
        !self.is_finite() && !self.fraction.is_zero()
    }

    /// The value, if this is a float numeral.
    pub(crate) fn of(node: &Node) -> Option<Self> {
        if !node.is_numeral() {
            return None;
        }
        let format = float::format(&node.sort().ok()?)?;
        if float::is_nan_numeral(node) {
            return Some(Self::nan(format));
        }
        let negative = float::is_negative_numeral(node);
        if float::is_infinite_numeral(node) {
            return Some(Self::infinity(format, negative));
        }
        let field = |field: Result<Node>| Some(bitvec::value(&field.ok()?)?.0);
        Some(Self {
            format,
            negative,
            exponent: field(float::exponent_field(node, true))?.to_u64()?,
            fraction: field(float::fraction_field(node))?,
        })
    }

    pub(crate) fn node(&self) -> Result<Node> {
        let (exponent_bits, significand_bits) = self.format;
        let sort = float::sort(exponent_bits, significand_bits)?;
        if self.is_nan() {
            return float::nan(&sort);
        }
        let unbiased = i64::try_from(i128::from(self.exponent) - bias(self.format));
        if let (Ok(exponent), Some(fraction)) = (unbiased, self.fraction.to_u64()) {
            return float::numeral(self.negative, exponent, fraction, &sort);
        }
        float::from_fields(
            &bitvec::numeral(&u8::from(self.negative), 1)?,
            &bitvec::numeral(&self.exponent, exponent_bits)?,
            &bitvec::numeral(&self.fraction, significand_bits - 1)?,
        )
    }

    /// The nearest float, with ties to even.
    pub(crate) fn nearest(format: Format, value: &BigRational) -> Self {
        let (top, bottom) = (value.numer().magnitude(), value.denom().magnitude());
        Self::round(format, value.is_negative(), top, bottom, 0)
    }

    /// The float nearest to ±`top` / `bottom` × 2^`scale`.
    fn round(format: Format, negative: bool, top: &BigUint, bottom: &BigUint, scale: i128) -> Self {
        let scaled = |by: i128| match by {
            0.. => (top << by, bottom.clone()),
            _ => (top.clone(), bottom << -by),
        };
        let estimate = bit_length(top) - bit_length(bottom);
        let (above, below) = scaled(-estimate);
        let logarithm = estimate - i128::from(above < below) + scale;
        let fraction_bits = i128::from(format.1 - 1);
        let exponent = logarithm.max(1 - bias(format));
        if top.is_zero() || logarithm < exponent - fraction_bits - 1 {
            return Self::zero(format, negative);
        }
        let (top, bottom) = scaled(fraction_bits - exponent + scale);
        let (mut significand, twice_rest) = (&top / &bottom, (&top % &bottom) << 1_u8);
        if twice_rest > bottom || (twice_rest == bottom && significand.bit(0)) {
            significand += 1_u8;
        }
        // The hidden bit, and a carry out of it, count towards the exponent's field.
        let carry = &significand >> fraction_bits;
        let field = carry
            .to_i128()
            .map(|carry| exponent + bias(format) - 1 + carry);
        match field.and_then(|field| u64::try_from(field).ok()) {
            Some(exponent) if exponent < top_exponent(format) => Self {
                format,
                negative,
                exponent,
                fraction: significand - (carry << fraction_bits),
            },
            _ => Self::infinity(format, negative),
        }
    }

    /// A finite float's magnitude as a whole number and a power of two.
    fn scaled(&self) -> (BigUint, i128) {
        let fraction_bits = self.format.1 - 1;
        let hidden = BigUint::from(self.exponent != 0) << fraction_bits;
        let exponent = i128::from(self.exponent.max(1)) - bias(self.format);
        (
            hidden + &self.fraction,
            exponent - i128::from(fraction_bits),
        )
    }

    /// The nearest float of another format.
    pub(crate) fn convert(&self, format: Format) -> Self {
        if format == self.format {
            self.clone()
        } else if self.is_nan() {
            Self::nan(format)
        } else if self.is_finite() {
            let (whole, scale) = self.scaled();
            Self::round(format, self.negative, &whole, &1_u8.into(), scale)
        } else {
            Self::infinity(format, self.negative)
        }
    }

    /// The exact value, unless it is not finite or would take megabytes to write.
    pub(crate) fn to_rational(&self) -> Option<BigRational> {
        const MAX_SCALE: u128 = 1 << 25;
        let (whole, scale) = self.scaled();
        if whole.is_zero() {
            return Some(BigRational::zero());
        }
        if !self.is_finite() || scale.unsigned_abs() > MAX_SCALE {
            return None;
        }
        let (top, bottom) = (whole << scale.max(0), BigInt::from(1) << (-scale).max(0));
        let magnitude = BigRational::new(top.into(), bottom);
        Some(if self.negative { -magnitude } else { magnitude })
    }

    fn from_bits(format: Format, bits: u64) -> Self {
        let fraction_bits = format.1 - 1;
        Self {
            format,
            negative: bits >> (format.0 + fraction_bits) == 1,
            exponent: bits >> fraction_bits & top_exponent(format),
            fraction: (bits & ((1 << fraction_bits) - 1)).into(),
        }
    }

    /// The IEEE 754 encoding.
    pub(crate) fn to_bits(&self) -> BigUint {
        let head = (u64::from(self.negative) << self.format.0) | self.exponent;
        (BigUint::from(head) << (self.format.1 - 1)) | &self.fraction
    }

    /// The nearest `f32`.
    pub(crate) fn to_f32(&self) -> f32 {
        f32::from_bits(
            self.convert(SINGLE)
                .to_bits()
                .to_u32()
                .expect("it has 32 bits"),
        )
    }

    /// The nearest `f64`.
    pub(crate) fn to_f64(&self) -> f64 {
        f64::from_bits(
            self.convert(DOUBLE)
                .to_bits()
                .to_u64()
                .expect("it has 64 bits"),
        )
    }
}

impl From<f32> for FloatNumeral {
    fn from(value: f32) -> Self {
        Self::from_bits(SINGLE, value.to_bits().into())
    }
}

impl From<f64> for FloatNumeral {
    fn from(value: f64) -> Self {
        Self::from_bits(DOUBLE, value.to_bits())
    }
}
