//! Operators that need checks beyond sorts, or that are built from others.

use std::ffi::c_int;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::Binary;
use crate::dynamic::sort::{DynSort, check_format, checked_width};
use crate::error::{Error, Result};
use crate::ffi::cardinality::{self, Relation};
use crate::ffi::{Node, SortNode, arithmetic, bitvec, boolean, float, regex, sequence};
use crate::typed::theory::bitvec::rotation;
use crate::typed::theory::float::FloatNumeral;
use crate::typed::theory::sequence::balanced;
use crate::untyped::workarounds::{overflow, sequence_search};

fn refuse<T>(message: String) -> Result<T> {
    Err(Error::IllSorted(message))
}

fn int(number: i64) -> Result<Node> {
    arithmetic::small_numeral(number, &arithmetic::int_sort()?)
}

pub(super) fn count(relation: Relation, indices: &[i64], flags: &[Node]) -> Result<Node> {
    match (indices, relation) {
        (&[bound @ (0..)], Relation::AtMost) => {
            cardinality::at_most(flags, small(bound)?.unsigned_abs())
        }
        (&[bound @ (0..)], _) => cardinality::at_least(flags, small(bound)?.unsigned_abs()),
        _ => refuse("a count takes one index: its bound, from zero up".to_owned()),
    }
}

pub(super) fn weighted(relation: Relation, indices: &[i64], flags: &[Node]) -> Result<Node> {
    let indices: Vec<_> = indices.iter().map(|&i| small(i)).collect::<Result<_>>()?;
    match indices.split_first() {
        Some((&bound, weights)) if weights.len() == flags.len() => {
            cardinality::weighted(relation, weights.iter().copied().zip(flags), bound)
        }
        _ => refuse(
            "a weighted sum's indices are its bound and a weight for each operand".to_owned(),
        ),
    }
}

fn small(index: i64) -> Result<c_int> {
    crate::typed::theory::numbers::narrow(index)
}

pub(super) fn absolute(a: &Node) -> Result<Node> {
    let zero = arithmetic::small_numeral(0, &a.sort()?)?;
    boolean::ite(&arithmetic::ge(a, &zero)?, a, &arithmetic::neg(a)?)
}

/// SMT-LIB's `**`: `0 ** 0` is 1, and a negative exponent divides 1 by the power.
pub(super) fn integer_power(base: &Node, exponent: &Node) -> Result<Node> {
    let power = arithmetic::power(base, exponent)?;
    if power.sort()? == base.sort()? {
        return Ok(power);
    }
    // Before version 5, Z3's power of integers is a real, and is undefined at `0 ^ 0`.
    let (zero, one) = (int(0)?, int(1)?);
    let product = arithmetic::to_int(&arithmetic::power(base, &absolute(exponent)?)?)?;
    let inverse = arithmetic::div(&one, &product)?;
    let others = boolean::ite(&arithmetic::lt(exponent, &zero)?, &inverse, &product)?;
    boolean::ite(&boolean::eq(exponent, &zero)?, &one, &others)
}

pub(super) fn is_divisible(a: &Node, divisor: u32) -> Result<Node> {
    if divisor == 0 {
        return refuse("the index of `divisible` cannot be zero".to_owned());
    }
    boolean::eq(&arithmetic::modulo(a, &int(divisor.into())?)?, &int(0)?)
}

pub(crate) fn width(a: &Node) -> Result<u32> {
    bitvec::width(&a.sort()?).ok_or_else(|| Error::IllSorted("expected a bit-vector".to_owned()))
}

pub(crate) fn compare(a: &Node, b: &Node) -> Result<Node> {
    let (one, zero) = (bitvec::numeral(&1, 1)?, bitvec::numeral(&0, 1)?);
    boolean::ite(&boolean::eq(a, b)?, &one, &zero)
}

pub(super) fn concat(high: &Node, low: &Node) -> Result<Node> {
    checked_width(i128::from(width(high)?) + i128::from(width(low)?))?;
    bitvec::concat(high, low)
}

pub(super) fn extract(high: u32, low: u32, a: &Node) -> Result<Node> {
    match width(a)? {
        width if low <= high && high < width => bitvec::extract(high, low, a),
        width => refuse(format!(
            "cannot extract bits {high} down to {low} from {width} bits"
        )),
    }
}

pub(super) fn repeat(times: u32, a: &Node) -> Result<Node> {
    checked_width(i128::from(times) * i128::from(width(a)?))?;
    bitvec::repeat(times, a)
}

pub(super) fn extend(build: fn(u32, &Node) -> Result<Node>, extra: u32, a: &Node) -> Result<Node> {
    checked_width(i128::from(extra) + i128::from(width(a)?))?;
    build(extra, a)
}

pub(super) fn rotated(a: &Node, by: &Node, leftwards: bool) -> Result<Node> {
    let width = width(a)?;
    let distance = rotation::reduced_bits(by, width, false, width)?;
    rotation::rotate(a, &distance, width, leftwards)
}

/// Whether a signed product overflows, with a true sign that compares with zero as `side` says.
pub(super) fn overflows(a: &Node, b: &Node, side: Binary) -> Result<Node> {
    let width = width(a)?;
    let is_on_side = side(&bitvec::xor(a, b)?, &bitvec::numeral(&0, width)?)?;
    boolean::and([&overflow::mul(a, b, width, true)?, &is_on_side])
}

pub(crate) fn format(a: &Node) -> Result<(u32, u32)> {
    float::format(&a.sort()?).ok_or_else(|| Error::IllSorted("expected a float".to_owned()))
}

pub(super) fn indexed_format(indices: &[u32]) -> Result<(u32, u32)> {
    check_format(indices[0], indices[1]).map(|()| (indices[0], indices[1]))
}

pub(super) fn float_sort(indices: &[u32]) -> Result<SortNode> {
    DynSort::float(indices[0], indices[1]).map(|sort| sort.0)
}

pub(super) fn special_float(
    indices: &[u32],
    value: fn((u32, u32)) -> FloatNumeral,
) -> Result<Node> {
    value(indexed_format(indices)?).node()
}

pub(super) fn zero(format: (u32, u32), negative: bool) -> FloatNumeral {
    FloatNumeral {
        format,
        negative,
        exponent: 0,
        fraction: BigUint::ZERO,
    }
}

/// Three literals are how SMT-LIB writes a float, so they make a literal.
pub(super) fn float_from_fields(sign: &Node, exponent: &Node, fraction: &Node) -> Result<Node> {
    if width(sign)? != 1 {
        return refuse("the sign of a float is one bit".to_owned());
    }
    let format = (width(exponent)?, width(fraction)? + 1);
    check_format(format.0, format.1)?;
    let literal = || {
        Some(FloatNumeral {
            format,
            negative: bitvec::value(sign)?.0.bit(0),
            exponent: bitvec::value(exponent)?.0.to_u64()?,
            fraction: bitvec::value(fraction)?.0,
        })
    };
    literal().map_or_else(
        || float::from_fields(sign, exponent, fraction),
        |float| float.node(),
    )
}

pub(super) fn float_from_bits(indices: &[u32], bits: &Node) -> Result<Node> {
    let sort = float_sort(indices)?;
    match (indices[0] + indices[1], width(bits)?) {
        (needed, found) if needed == found => float::from_bits(bits, &sort),
        (needed, found) => refuse(format!(
            "this float is made of {needed} bits, found {found}"
        )),
    }
}

pub(super) fn joined(
    parts: &[Node],
    combine: fn(&mut dyn Iterator<Item = &Node>) -> Result<Node>,
) -> Result<Node> {
    balanced(parts, |part| part, combine)
}

pub(super) fn unit(item: &Node) -> Result<Node> {
    // The sort must stay within the limit on its parts.
    DynSort::seq(&DynSort(item.sort()?)).and_then(|_| sequence::unit(item))
}

pub(super) fn first_index(whole: &Node, part: &Node) -> Result<Node> {
    sequence_search::index_of(whole, part, &int(0)?)
}

pub(super) fn is_digit(text: &Node) -> Result<Node> {
    let character = |character: char| sequence::string([character.into()]);
    regex::matches(text, &regex::range(&character('0')?, &character('9')?)?)
}

pub(super) fn string_regex(build: fn(&SortNode) -> Result<Node>) -> Result<Node> {
    build(&regex::sort(&sequence::string_sort()?)?)
}
