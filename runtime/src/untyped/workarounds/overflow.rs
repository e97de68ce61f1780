//! Whether an operation's true result is out of range, for operands of `width` bits.
//!
//! Z3's own predicates are not used: 4.8.12 says that 4-bit -7 * -1 overflows, and other solvers
//! cannot read them.

use num_bigint::BigInt;

use crate::error::Result;
use crate::ffi::{Node, bitvec, boolean};
use crate::untyped::operators::bitvec::resize;

fn is_negative(a: &Node, width: u32) -> Result<Node> {
    bitvec::slt(a, &bitvec::numeral(&0, width)?)
}

pub(crate) fn add(a: &Node, b: &Node, width: u32, signed: bool) -> Result<Node> {
    let sum = bitvec::add(a, b)?;
    if !signed {
        return bitvec::ult(&sum, a);
    }
    // The sum's sign is that of neither operand.
    let differs = bitvec::and(&bitvec::xor(&sum, a)?, &bitvec::xor(&sum, b)?)?;
    is_negative(&differs, width)
}

pub(crate) fn sub(a: &Node, b: &Node, width: u32, signed: bool) -> Result<Node> {
    if !signed {
        return bitvec::ult(a, b);
    }
    // The difference overflows if both it and `b` differ in sign from `a`.
    let difference = bitvec::sub(a, b)?;
    let differs = bitvec::and(&bitvec::xor(a, b)?, &bitvec::xor(a, &difference)?)?;
    is_negative(&differs, width)
}

pub(crate) fn mul(a: &Node, b: &Node, width: u32, signed: bool) -> Result<Node> {
    let widen = |a: &Node| resize(a, width, 2 * width, signed);
    let exact = bitvec::mul(&widen(a)?, &widen(b)?)?;
    let wrapped = bitvec::extract(width - 1, 0, &exact)?;
    boolean::not(&boolean::eq(&exact, &widen(&wrapped)?)?)
}

pub(crate) fn neg(a: &Node, width: u32, signed: bool) -> Result<Node> {
    if signed {
        boolean::eq(
            a,
            &bitvec::numeral(&(BigInt::from(1) << (width - 1)), width)?,
        )
    } else {
        boolean::not(&boolean::eq(a, &bitvec::numeral(&0, width)?)?)
    }
}

/// Division by zero is not an overflow.
pub(crate) fn div(a: &Node, b: &Node, width: u32, signed: bool) -> Result<Node> {
    if !signed {
        return boolean::falsehood();
    }
    let by_minus_one = boolean::eq(b, &bitvec::numeral(&-1, width)?)?;
    boolean::and([&neg(a, width, true)?, &by_minus_one])
}
