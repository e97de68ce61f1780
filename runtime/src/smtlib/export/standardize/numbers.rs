//! Standard forms for counts, powers, and conversions between integers and bit-vectors.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::Dialect;
use crate::error::Result;
use crate::ffi::structure::Parameter;
use crate::ffi::{Node, arithmetic, bitvec, boolean, regex};
use crate::untyped::operators::bitvec::width;

/// A higher power is not written out as a product.
const MOST_FACTORS: usize = 1024;

/// An equal term, if the dialect lacks the operator `name` at the root of `term` and there is one.
pub(super) fn standard_form(
    name: &str,
    term: &Node,
    operands: &[Node],
    dialect: Dialect,
) -> Result<Option<Node>> {
    let has_conversions = matches!(dialect, Dialect::Cvc5 | Dialect::Z3);
    let form = match (name, operands) {
        _ if dialect == Dialect::Z3 => return Ok(None),
        ("at-most" | "pble", _) => weighted_sum(term, operands, arithmetic::le),
        ("at-least" | "pbge", _) => weighted_sum(term, operands, arithmetic::ge),
        ("pbeq", _) => weighted_sum(term, operands, boolean::eq),
        ("^" | "**", [base, exponent]) => return product(term, base, exponent),
        ("bv2nat", [bits]) if !has_conversions => sum_of_bits(bits, false),
        ("sbv_to_int", [bits]) => sum_of_bits(bits, true),
        ("int2bv", [number]) if !has_conversions => low_bits(number, width(term)?),
        ("re.loop", [repeated]) => return at_least(term, repeated),
        _ => return Ok(None),
    };
    form.map(Some)
}

fn indices(term: &Node) -> Result<Vec<BigInt>> {
    let parameters = term.decl().map(|decl| decl.parameters()).transpose()?;
    let integers = parameters.into_iter().flatten().filter_map(|it| match it {
        Parameter::Integer(index) => Some(index),
        _ => None,
    });
    Ok(integers.collect())
}

fn int(value: impl Into<BigInt>) -> Result<Node> {
    arithmetic::big_numeral(&value.into(), &arithmetic::int_sort()?)
}

/// The first index is the bound. Any others are the weights.
fn weighted_sum(
    term: &Node,
    flags: &[Node],
    compare: fn(&Node, &Node) -> Result<Node>,
) -> Result<Node> {
    let mut indices = indices(term)?.into_iter();
    let (bound, zero) = (int(indices.next().unwrap_or_default())?, int(0)?);
    let mut summands = vec![zero.clone()];
    for flag in flags {
        let weight = indices.next().unwrap_or_else(|| 1.into());
        summands.push(boolean::ite(flag, &int(weight)?, &zero)?);
    }
    compare(&arithmetic::add(&summands)?, &bound)
}

/// Z3 leaves `0 ^ 0` and negative powers of zero open, so only a positive exponent has a form.
fn product(term: &Node, base: &Node, exponent: &Node) -> Result<Option<Node>> {
    let exponent = exponent.simplify()?.as_rational();
    let count = exponent
        .filter(BigRational::is_integer)
        .map(|it| it.to_integer());
    let Some(Ok(count @ 1..=MOST_FACTORS)) = count.map(usize::try_from) else {
        return Ok(None);
    };
    let product = arithmetic::mul(std::iter::repeat_n(base, count))?;
    if product.sort()? == term.sort()? {
        return Ok(Some(product));
    }
    arithmetic::to_real(&product).map(Some)
}

fn sum_of_bits(bits: &Node, is_signed: bool) -> Result<Node> {
    let (count, zero, one) = (width(bits)?, int(0)?, bitvec::numeral(&1, 1)?);
    let mut summands = Vec::new();
    for position in 0..count {
        let is_set = boolean::eq(&bitvec::extract(position, position, bits)?, &one)?;
        let sign = if is_signed && position == count - 1 {
            -1
        } else {
            1
        };
        let weight = int(BigInt::from(sign) << position)?;
        summands.push(boolean::ite(&is_set, &weight, &zero)?);
    }
    arithmetic::add(&summands)
}

fn low_bits(number: &Node, count: u32) -> Result<Node> {
    let bit = |position: u32| {
        let weight = BigInt::from(1) << position;
        let rest = arithmetic::modulo(number, &int(&weight * 2)?)?;
        let is_set = arithmetic::ge(&rest, &int(weight)?)?;
        boolean::ite(&is_set, &bitvec::numeral(&1, 1)?, &bitvec::numeral(&0, 1)?)
    };
    (1..count).try_fold(bit(0)?, |low, at| bitvec::concat(&bit(at)?, &low))
}

/// The standard's `re.loop` needs an upper bound.
fn at_least(term: &Node, repeated: &Node) -> Result<Option<Node>> {
    let indices = indices(term)?;
    let [least] = indices.as_slice() else {
        return Ok(None);
    };
    let rest = regex::star(repeated)?;
    match u32::try_from(least) {
        Ok(0) => Ok(Some(rest)),
        Ok(least) => regex::concat([&regex::repeat(repeated, least, least)?, &rest]).map(Some),
        Err(_) => Ok(None),
    }
}
