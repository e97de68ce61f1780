//! Comparisons of integer terms, as Z3's pseudo-Boolean constraints wherever they can be.

use num_bigint::{BigInt, Sign};
use num_traits::ToPrimitive;

use super::linear::Linear;
use crate::error::Result;
use crate::ffi::cardinality::{self, Relation};
use crate::ffi::{Node, arithmetic, boolean};
use crate::typed::term::Term;
use crate::typed::theory::sorts::{Bool, Int};

/// Compares two terms of sort `Int`.
fn compare(relation: Relation, a: &Node, b: &Node) -> Result<Node> {
    let linear = Linear::of(&arithmetic::sub([a, b])?);
    match linear
        .map(|linear| with_zero(relation, linear))
        .transpose()?
    {
        Some(Some(constraint)) => Ok(constraint),
        _ => match relation {
            Relation::AtMost => arithmetic::le(a, b),
            Relation::AtLeast => arithmetic::ge(a, b),
            Relation::Exactly => boolean::eq(a, b),
        },
    }
}

/// Nothing if the weights are too large: Z3 takes them as 32-bit integers.
fn with_zero(relation: Relation, linear: Linear) -> Result<Option<Node>> {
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
        return Ok(Some(Term::from(truth).into_node()));
    }
    let (Some(_), Some(bound)) = (total.to_i32(), bound.to_i32()) else {
        return Ok(None);
    };
    let summands = summands
        .iter()
        .map(|(weight, flag)| (weight.to_i32().expect("no weight is above the total"), flag));
    cardinality::weighted(relation, summands, bound).map(Some)
}

pub fn pble(a: &Term<Int>, b: &Term<Int>) -> Term<Bool> {
    Term::built(compare(Relation::AtMost, a.node(), b.node()))
}

pub fn pbge(a: &Term<Int>, b: &Term<Int>) -> Term<Bool> {
    Term::built(compare(Relation::AtLeast, a.node(), b.node()))
}

pub fn pbeq(a: &Term<Int>, b: &Term<Int>) -> Term<Bool> {
    Term::built(compare(Relation::Exactly, a.node(), b.node()))
}
