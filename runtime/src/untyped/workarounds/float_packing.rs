//! Taking a float apart into bit-vectors, and rounding bit-vectors to a float.

use num_bigint::BigUint;

use crate::error::Result;
use crate::ffi::boolean::{self, ite};
use crate::ffi::{Node, bitvec, float};
use crate::untyped::operators::float_value::{FloatNumeral, Format};
use crate::untyped::rounding_mode::{RNA, RNE, RTN, RTP, RTZ, RoundingMode};

/// The magnitude of a finite float, which is `significand` × 2^(`exponent` - 1) times the format's
/// least subnormal.
pub(crate) struct Unpacked {
    /// The biased exponent, which is 1 for a subnormal.
    pub(crate) exponent: Node,
    /// The significand, with its hidden bit.
    pub(crate) significand: Node,
}

impl Unpacked {
    pub(crate) fn new(a: &Node, (e, s): Format) -> Result<Self> {
        let bits = float::to_bits(a)?;
        let field = bitvec::extract(e + s - 2, s - 1, &bits)?;
        let fraction = bitvec::extract(s - 2, 0, &bits)?;
        Ok(Self {
            exponent: ite(&float::is_normal(a)?, &field, &bitvec::numeral(&1, e)?)?,
            significand: bitvec::concat(&bitvec::redor(&field)?, &fraction)?,
        })
    }
}

/// A number that is cut off after the last bit that a format holds.
pub(crate) struct Truncated {
    pub(crate) is_negative: Node,
    /// How far the exponent is above that of the subnormals, in as many bits as the format's.
    pub(crate) exponent: Node,
    /// The significand with its hidden bit, which is 0 only for a subnormal.
    pub(crate) significand: Node,
    /// Whether the first bit that was cut off is set.
    pub(crate) guard: Node,
    /// Whether any later bit is set.
    pub(crate) sticky: Node,
}

impl Truncated {
    pub(crate) fn round(&self, mode: &Node, format @ (e, s): Format) -> Result<Node> {
        let is_inexact = boolean::or([&self.guard, &self.sticky])?;
        let is_odd = is_set(&self.significand, 0)?;
        let is_directed_away = for_mode(mode, |mode| match mode {
            RTP => boolean::not(&self.is_negative),
            RTN => Ok(self.is_negative.clone()),
            _ => boolean::falsehood(),
        })?;
        let rounds_away = for_mode(mode, |mode| match mode {
            RNE => boolean::and([&self.guard, &boolean::or([&self.sticky, &is_odd])?]),
            RNA => Ok(self.guard.clone()),
            _ => boolean::and([&is_directed_away, &is_inexact]),
        })?;
        let overflows_to_infinity = for_mode(mode, |mode| match mode {
            RNE | RNA => boolean::truth(),
            _ => Ok(is_directed_away.clone()),
        })?;

        // The hidden bit, and a carry out of it, add to the exponent's field.
        let field = bitvec::concat(&self.exponent, &bitvec::numeral(&0, s - 1)?)?;
        let truncated = bitvec::add(
            &bitvec::zero_extend(1, &field)?,
            &bitvec::zero_extend(e, &self.significand)?,
        )?;
        let rounded = bitvec::add(
            &truncated,
            &bitvec::zero_extend(e + s - 1, &bit(&rounds_away)?)?,
        )?;

        let infinity: BigUint = FloatNumeral::infinity(format, false).to_bits();
        let largest = bitvec::numeral(&(&infinity - 1_u8), e + s)?;
        let infinity = bitvec::numeral(&infinity, e + s)?;
        let on_overflow = ite(&overflows_to_infinity, &infinity, &largest)?;
        let magnitude = ite(&bitvec::ult(&rounded, &infinity)?, &rounded, &on_overflow)?;
        float::from_fields(
            &bit(&self.is_negative)?,
            &bitvec::extract(e + s - 2, s - 1, &magnitude)?,
            &bitvec::extract(s - 2, 0, &magnitude)?,
        )
    }
}

/// The IEEE 754 encoding. Z3 leaves the bits of NaN unspecified, and evaluates them to those of a
/// number, so NaN gets the bits of Rust's `NAN` here.
pub(crate) fn to_bits(a: &Node, format: Format) -> Result<Node> {
    with_bits_of_nan(a, &float::to_bits(a)?, format)
}

/// [`to_bits`] in standard SMT-LIB, which has no such operator. Magnitudes are ordered as their
/// encodings are, so a binary search finds the bits.
pub(crate) fn to_bits_by_comparing(a: &Node, format @ (e, s): Format) -> Result<Node> {
    let (magnitude, sort) = (float::abs(a)?, float::sort(e, s)?);
    let mut found = bitvec::numeral(&0, e + s)?;
    for index in (0..e + s - 1).rev() {
        let next = bitvec::or(
            &found,
            &bitvec::numeral(&(BigUint::from(1_u8) << index), e + s)?,
        )?;
        found = ite(
            &float::leq(&float::from_bits(&next, &sort)?, &magnitude)?,
            &next,
            &found,
        )?;
    }
    let sign = bit(&float::is_negative(a)?)?;
    with_bits_of_nan(
        a,
        &bitvec::concat(&sign, &bitvec::extract(e + s - 2, 0, &found)?)?,
        format,
    )
}

fn with_bits_of_nan(a: &Node, bits: &Node, format @ (e, s): Format) -> Result<Node> {
    let nan = bitvec::numeral(&FloatNumeral::nan(format).to_bits(), e + s)?;
    ite(&float::is_nan(a)?, &nan, bits)
}

/// Builds the term for `mode` if it is a constant, and otherwise chooses among those for all five.
pub(crate) fn for_mode(mode: &Node, build: impl Fn(RoundingMode) -> Result<Node>) -> Result<Node> {
    if let Some(constant) = RoundingMode::of(mode) {
        return build(constant);
    }
    [RNE, RNA, RTP, RTN]
        .into_iter()
        .try_rfold(build(RTZ)?, |others, constant| {
            ite(
                &boolean::eq(mode, &constant.node())?,
                &build(constant)?,
                &others,
            )
        })
}

pub(crate) fn is_set(bits: &Node, index: u32) -> Result<Node> {
    boolean::eq(
        &bitvec::extract(index, index, bits)?,
        &bitvec::numeral(&1, 1)?,
    )
}

/// The one-bit vector that is 1 where `condition` holds.
pub(crate) fn bit(condition: &Node) -> Result<Node> {
    ite(
        condition,
        &bitvec::numeral(&1, 1)?,
        &bitvec::numeral(&0, 1)?,
    )
}
