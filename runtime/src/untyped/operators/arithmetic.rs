//! The operators of `Int` and `Real` that are built from others.

use crate::error::Result;
use crate::ffi::{Node, arithmetic, boolean};

pub(super) fn int(number: i64) -> Result<Node> {
    arithmetic::small_numeral(number, &arithmetic::int_sort()?)
}

pub(crate) fn absolute(a: &Node) -> Result<Node> {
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

pub(crate) fn is_divisible(a: &Node, divisor: u128) -> Result<Node> {
    // Only zero is a multiple of zero, while `(mod a 0)` can be anything.
    let rest = match divisor {
        0 => a.clone(),
        _ => arithmetic::modulo(a, &arithmetic::big_numeral(&divisor, &a.sort()?)?)?,
    };
    boolean::eq(&rest, &int(0)?)
}
