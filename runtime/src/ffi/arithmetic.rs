//! Integers, reals and their numerals.

use std::ffi::CString;
use std::fmt::Display;

use num_bigint::BigInt;
use num_rational::BigRational;
use z3_sys::{
    Z3_get_numeral_int64, Z3_get_numeral_string, Z3_is_algebraic_number, Z3_is_numeral_ast,
    Z3_mk_numeral,
};

use super::build::constructors;
use super::{Context, Node, SortNode};
use crate::error::Result;

constructors! {
    fn int_sort() -> SortNode = Z3_mk_int_sort;
    fn real_sort() -> SortNode = Z3_mk_real_sort;
    fn small_numeral(value: i64, sort: &SortNode) -> Node = Z3_mk_int64;
    fn add(..) = Z3_mk_add;
    fn sub(..) = Z3_mk_sub;
    fn mul(..) = Z3_mk_mul;
    fn neg(a: &Node) -> Node = Z3_mk_unary_minus;
    fn div(a: &Node, b: &Node) -> Node = Z3_mk_div;
    fn modulo(a: &Node, b: &Node) -> Node = Z3_mk_mod;
    fn rem(a: &Node, b: &Node) -> Node = Z3_mk_rem;
    /// On two integers the result is a `Real` in some versions of Z3.
    fn power(a: &Node, b: &Node) -> Node = Z3_mk_power;
    fn lt(a: &Node, b: &Node) -> Node = Z3_mk_lt;
    fn le(a: &Node, b: &Node) -> Node = Z3_mk_le;
    fn gt(a: &Node, b: &Node) -> Node = Z3_mk_gt;
    fn ge(a: &Node, b: &Node) -> Node = Z3_mk_ge;
    fn to_real(a: &Node) -> Node = Z3_mk_int2real;
    fn to_int(a: &Node) -> Node = Z3_mk_real2int;
    fn is_int(a: &Node) -> Node = Z3_mk_is_int;
    /// A rational below an irrational `number`, within `digits` decimal places of it.
    fn lower_bound(number: &Node, digits: u32) -> Node = Z3_get_algebraic_number_lower;
    /// A rational above an irrational `number`, within `digits` decimal places of it.
    fn upper_bound(number: &Node, digits: u32) -> Node = Z3_get_algebraic_number_upper;
}

/// A numeral from an integer or a fraction. Z3 takes numbers of more than 64 bits only as text.
pub(crate) fn big_numeral(value: &impl Display, sort: &SortNode) -> Result<Node> {
    let digits = CString::new(value.to_string()).expect("numbers print without NUL");
    // SAFETY: Z3 reads the C string during the call, and the sort is live.
    unsafe { Node::from_call(|c| Z3_mk_numeral(c, digits.as_ptr(), sort.raw())) }
}

impl Node {
    pub(crate) fn is_numeral(&self) -> bool {
        // SAFETY: the term is live.
        unsafe { Z3_is_numeral_ast(Context::current().raw(), self.raw()) }
    }

    pub(crate) fn is_irrational(&self) -> bool {
        // SAFETY: the term is live.
        unsafe { Z3_is_algebraic_number(Context::current().raw(), self.raw()) }
    }

    /// The value, if this is an integer numeral that fits.
    pub(crate) fn as_i64(&self) -> Option<i64> {
        let mut value = 0;
        // SAFETY: the term is live, and Z3 writes one `i64`.
        unsafe { Z3_get_numeral_int64(Context::current().raw(), self.raw(), &raw mut value) }
            .then_some(value)
    }

    /// The value, if this is a whole numeral of an arithmetic or bit-vector sort.
    pub(crate) fn as_integer(&self) -> Option<BigInt> {
        match self.is_numeral().then(|| self.as_i64())? {
            Some(small) => Some(small.into()),
            None => Some(
                self.as_rational()
                    .filter(BigRational::is_integer)?
                    .to_integer(),
            ),
        }
    }

    /// The value, if this is an integer, rational or bit-vector numeral.
    pub(crate) fn as_rational(&self) -> Option<BigRational> {
        if !self.is_numeral() {
            return None;
        }
        // SAFETY: the term is live, and the string comes straight from Z3.
        let digits = unsafe { Context::current().text(|c| Z3_get_numeral_string(c, self.raw())) };
        digits.ok()?.parse().ok()
    }
}
