//! `as` and sort annotations in `smt_dyn!`.

use num_bigint::BigInt;

use super::operand::{Form, Operand};
use super::overloads::needs_sign;
use super::plain::Plain;
use crate::dynamic::sort::DynSort;
use crate::error::{Error, Result};
use crate::ffi::structure::SortShape;
use crate::ffi::{Node, SortNode, arithmetic, bitvec, boolean};
use crate::typed::term::Term;
use crate::typed::theory::ops;
use crate::typed::theory::sorts::{Int, Real};
use crate::untyped::operators::float_value::FloatNumeral;
use crate::untyped::operators::{self, Mixing};
use crate::untyped::rounding_mode::{RNE, RoundingMode};
use crate::untyped::sorts::{describe, require_sort};

/// Names the sort of a literal or of a `let`, and converts nothing.
pub fn ascribe(operand: Operand, sort: Result<DynSort>) -> Operand {
    let ascribed = || {
        let (form, sort) = (operand.0?, sort?.0);
        let node = form.to_node(Some(&sort))?;
        require_sort(&node, &sort, || format!("`{node}`")).map(|()| node.clone())
    };
    Operand::term(ascribed())
}

pub fn cast(operand: Operand, sort: Result<DynSort>) -> Operand {
    let converted = || {
        let (form, sort) = (operand.0?, sort?.0);
        match (form.integer(), sort.shape()?) {
            (Some(value), SortShape::BitVec(width)) => {
                bitvec::numeral(&low_bits(value, width), width)
            }
            (Some(_), _) => convert(&form.to_node(None)?, &sort),
            (None, _) => match form {
                Form::Plain(Plain::Float(value)) => {
                    convert(&FloatNumeral::from(value).node()?, &sort)
                }
                _ => convert(&form.to_node(Some(&sort))?, &sort),
            },
        }
    };
    Operand::term(converted())
}

/// `as u8` and the like. A Rust integer stays one, and wraps as in Rust.
pub fn cast_to_primitive(operand: Operand, width: u32, is_signed: bool) -> Operand {
    let Some(value) = operand.0.as_ref().ok().and_then(Form::integer) else {
        return cast(operand, DynSort::bit_vec(width));
    };
    let mut wrapped = low_bits(value, width);
    if is_signed && wrapped.bit(u64::from(width) - 1) {
        wrapped -= BigInt::from(1) << width;
    }
    Operand::plain(Plain::Integer(wrapped))
}

fn low_bits(value: &BigInt, width: u32) -> BigInt {
    value & ((BigInt::from(1) << width) - 1)
}

pub(super) fn convert(node: &Node, target: &SortNode) -> Result<Node> {
    use SortShape::{BitVec, Bool, Float};

    let source = node.sort()?;
    let number = |value: u8| Plain::Integer(value.into()).to_node(Some(target));
    match (source.shape()?, target.shape()?) {
        _ if source == *target => Ok(node.clone()),
        (Bool, SortShape::Int | SortShape::Real | BitVec(_) | Float(..)) => {
            boolean::ite(node, &number(1)?, &number(0)?)
        }
        (SortShape::Int, SortShape::Real) => arithmetic::to_real(node),
        (SortShape::Real, SortShape::Int) => Ok(ops::cast::<Real, Int>(node.as_term()).into_node()),
        (SortShape::Int, BitVec(width)) => bitvec::from_int(width, node),
        (SortShape::Int, Float(..)) => convert(
            &operators::promoted(node, &arithmetic::real_sort()?)?,
            target,
        ),
        (SortShape::Real | Float(..), Float(exponent, significand)) => {
            let operands = [Term::<RoundingMode>::from(RNE).into_node(), node.clone()];
            let format = [exponent.into(), significand.into()];
            operators::apply("to_fp", &format, &operands, Mixing::Refused)
        }
        (Float(..), SortShape::Real) => operators::apply(
            "fp.to_real",
            &[],
            std::slice::from_ref(node),
            Mixing::Refused,
        ),
        (BitVec(from), BitVec(to)) if to < from => bitvec::extract(to - 1, 0, node),
        (BitVec(_), BitVec(_)) => Err(needs_sign(
            "as",
            "zero_extend::<n>(a)",
            "sign_extend::<n>(a)",
        )),
        (BitVec(_), SortShape::Int | SortShape::Real) => {
            Err(needs_sign("as", "bv2nat(a)", "sbv_to_int(a)"))
        }
        (BitVec(_), Float(..)) => Err(needs_sign(
            "as",
            "to_fp_unsigned::<e, s>(RNE, a)",
            "to_fp::<e, s>(RNE, a)",
        )),
        (Float(..), BitVec(_)) => Err(needs_sign(
            "as",
            "fp::to_ubv::<n>(RTZ, a)",
            "fp::to_sbv::<n>(RTZ, a)",
        )),
        _ => Err(Error::IllSorted(format!(
            "`smt_dyn!` cannot cast a term of sort `{}` to `{}`",
            describe(&source)?,
            describe(target)?
        ))),
    }
}
