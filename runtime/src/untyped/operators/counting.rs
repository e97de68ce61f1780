//! Counts and weighted sums of Booleans, as Z3's pseudo-Boolean constraints wherever they can be.
//! A bound that makes the constraint trivially true or false is decided here, without Z3.

use num_bigint::{BigInt, Sign};
use num_traits::ToPrimitive;

use super::arithmetic::int;
use super::linear::Linear;
use super::refuse;
use crate::error::Result;
use crate::ffi::cardinality::{self, Relation};
use crate::ffi::{Node, arithmetic, boolean};

fn constant(truth: bool) -> Result<Node> {
    if truth {
        boolean::truth()
    } else {
        boolean::falsehood()
    }
}

pub(crate) fn at_most<'a>(
    flags: impl ExactSizeIterator<Item = &'a Node>,
    bound: u32,
) -> Result<Node> {
    if flags.len() <= bound as usize {
        return boolean::truth();
    }
    cardinality::at_most(flags, bound)
}

pub(crate) fn at_least<'a>(
    flags: impl ExactSizeIterator<Item = &'a Node>,
    bound: u32,
) -> Result<Node> {
    if bound == 0 || flags.len() < bound as usize {
        return constant(bound == 0);
    }
    cardinality::at_least(flags, bound)
}

/// `((_ pble bound weights..) flags..)` and its like.
pub(super) fn weighted(relation: Relation, indices: &[i64], flags: &[Node]) -> Result<Node> {
    let Some((&bound, weights)) = (indices.split_first()).filter(|(_, w)| w.len() == flags.len())
    else {
        let message = "a weighted sum's indices are its bound and a weight for each operand";
        return refuse(message.to_owned());
    };
    let summand = |(&weight, flag)| boolean::ite(flag, &int(weight)?, &int(0)?);
    let summands: Vec<_> = (weights.iter().zip(flags).map(summand)).collect::<Result<_>>()?;
    compare(relation, &arithmetic::add(&summands)?, &int(bound)?)
}

/// Compares two terms of sort `Int`.
pub(crate) fn compare(relation: Relation, a: &Node, b: &Node) -> Result<Node> {
    if let Some(difference) = Linear::of(&arithmetic::sub([a, b])?)
        && let Some(constraint) = compare_with_zero(relation, difference)?
    {
        return Ok(constraint);
    }
    match relation {
        Relation::AtMost => arithmetic::le(a, b),
        Relation::AtLeast => arithmetic::ge(a, b),
        Relation::Exactly => boolean::eq(a, b),
    }
}

/// Returns `None` if the weights are too large: Z3 takes them as 32-bit integers.
fn compare_with_zero(relation: Relation, linear: Linear) -> Result<Option<Node>> {
    let (mut bound, mut summands) = (-linear.constant, Vec::new());
    for (weight, flag) in linear.summands {
        match weight.sign() {
            Sign::Plus => summands.push((weight, flag)),
            Sign::NoSign => {}
            Sign::Minus => {
                bound -= &weight;
                summands.push((-weight, boolean::not(&flag)?));
            }
        }
    }
    let total: BigInt = summands.iter().map(|(weight, _)| weight).sum();
    let is_in_range = BigInt::ZERO <= bound && bound <= total;
    let decided = match relation {
        Relation::AtMost if bound < BigInt::ZERO || bound >= total => Some(bound >= total),
        Relation::AtLeast if bound <= BigInt::ZERO || bound > total => Some(bound <= total),
        Relation::Exactly if !is_in_range || summands.is_empty() => Some(is_in_range),
        _ => None,
    };
    if let Some(truth) = decided {
        return constant(truth).map(Some);
    }
    let (Some(_), Some(bound)) = (total.to_i32(), bound.to_i32()) else {
        return Ok(None);
    };
    let summands = summands
        .iter()
        .map(|(weight, flag)| (weight.to_i32().expect("no weight is above the total"), flag));
    cardinality::weighted(relation, summands, bound).map(Some)
}
