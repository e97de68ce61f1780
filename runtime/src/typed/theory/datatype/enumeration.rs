//! Enumerations, whose variants each have a number.

use std::fmt::Display;

use num_bigint::BigInt;

use super::Datatype;
use super::value::{Parts, encode};
use crate::error::{Error, Result};
use crate::ffi::{Node, boolean};
use crate::typed::sort::Sort;
use crate::typed::term::{Term, built};
use crate::typed::theory::families::Numeric;
use crate::typed::theory::numbers::narrow;

/// The variant with this number.
pub fn member<S: Sort>(numbers: &[i128], number: &BigInt) -> Term<S> {
    let variant = numbers
        .iter()
        .position(|&member| BigInt::from(member) == *number);
    let variant = built(variant.ok_or_else(|| not_a_member::<S>(number)));
    encode(|| (variant, Vec::new())).into_owned()
}

pub fn not_a_member<S: Sort>(number: &impl Display) -> Error {
    Error::OutOfRange {
        value: number.to_string(),
        target: S::name(),
    }
}

/// The number of a value in a model.
pub fn member_number<S: Sort, T: TryFrom<i128>>(numbers: &[i128], value: &Node) -> Result<T> {
    narrow(numbers[Parts::of::<S>(value)?.variant])
}

/// `as`: the number of the term's variant.
pub fn numbered<S: Sort, N: Numeric>(numbers: &[i128], term: &Term<S>) -> Term<N> {
    let numeral = |variant: usize| N::integer(&numbers[variant].into()).into_node();
    let last = numbers.len() - 1;
    Term::built(Datatype::of::<S>().and_then(|datatype| {
        (0..last).try_rfold(numeral(last), |rest, variant| {
            boolean::ite(
                &datatype.is(variant, term.node())?,
                &numeral(variant),
                &rest,
            )
        })
    }))
}
