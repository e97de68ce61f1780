//! Bit-vectors.

use std::fmt::Display;

use num_bigint::BigUint;
use z3_sys::Z3_get_bv_sort_size;

use super::build::constructors;
use super::{Context, Node, SortNode};
use crate::error::Result;

constructors! {
    fn sort(width: u32) -> SortNode = Z3_mk_bv_sort;
    fn not(a: &Node) -> Node = Z3_mk_bvnot;
    fn neg(a: &Node) -> Node = Z3_mk_bvneg;
    fn and(a: &Node, b: &Node) -> Node = Z3_mk_bvand;
    fn or(a: &Node, b: &Node) -> Node = Z3_mk_bvor;
    fn xor(a: &Node, b: &Node) -> Node = Z3_mk_bvxor;
    fn add(a: &Node, b: &Node) -> Node = Z3_mk_bvadd;
    fn sub(a: &Node, b: &Node) -> Node = Z3_mk_bvsub;
    fn mul(a: &Node, b: &Node) -> Node = Z3_mk_bvmul;
    fn udiv(a: &Node, b: &Node) -> Node = Z3_mk_bvudiv;
    fn sdiv(a: &Node, b: &Node) -> Node = Z3_mk_bvsdiv;
    fn urem(a: &Node, b: &Node) -> Node = Z3_mk_bvurem;
    fn srem(a: &Node, b: &Node) -> Node = Z3_mk_bvsrem;
    fn smod(a: &Node, b: &Node) -> Node = Z3_mk_bvsmod;
    fn nand(a: &Node, b: &Node) -> Node = Z3_mk_bvnand;
    fn nor(a: &Node, b: &Node) -> Node = Z3_mk_bvnor;
    fn xnor(a: &Node, b: &Node) -> Node = Z3_mk_bvxnor;
    fn shl(a: &Node, b: &Node) -> Node = Z3_mk_bvshl;
    fn lshr(a: &Node, b: &Node) -> Node = Z3_mk_bvlshr;
    fn ashr(a: &Node, b: &Node) -> Node = Z3_mk_bvashr;
    fn redand(a: &Node) -> Node = Z3_mk_bvredand;
    fn redor(a: &Node) -> Node = Z3_mk_bvredor;
    fn concat(high: &Node, low: &Node) -> Node = Z3_mk_concat;
    fn repeat(times: u32, a: &Node) -> Node = Z3_mk_repeat;
    fn rotate_left(by: u32, a: &Node) -> Node = Z3_mk_rotate_left;
    fn rotate_right(by: u32, a: &Node) -> Node = Z3_mk_rotate_right;
    fn ult(a: &Node, b: &Node) -> Node = Z3_mk_bvult;
    fn ule(a: &Node, b: &Node) -> Node = Z3_mk_bvule;
    fn ugt(a: &Node, b: &Node) -> Node = Z3_mk_bvugt;
    fn uge(a: &Node, b: &Node) -> Node = Z3_mk_bvuge;
    fn slt(a: &Node, b: &Node) -> Node = Z3_mk_bvslt;
    fn sle(a: &Node, b: &Node) -> Node = Z3_mk_bvsle;
    fn sgt(a: &Node, b: &Node) -> Node = Z3_mk_bvsgt;
    fn sge(a: &Node, b: &Node) -> Node = Z3_mk_bvsge;
    fn extract(high: u32, low: u32, a: &Node) -> Node = Z3_mk_extract;
    fn zero_extend(extra: u32, a: &Node) -> Node = Z3_mk_zero_ext;
    fn sign_extend(extra: u32, a: &Node) -> Node = Z3_mk_sign_ext;
    fn from_int(width: u32, a: &Node) -> Node = Z3_mk_int2bv;
    fn to_int(a: &Node, signed: bool) -> Node = Z3_mk_bv2int;
}

/// The low `width` bits of an integer.
pub(crate) fn numeral(value: &impl Display, width: u32) -> Result<Node> {
    super::arithmetic::big_numeral(value, &sort(width)?)
}

/// The number of bits, if this is a sort of bit-vectors.
pub(crate) fn width(sort: &SortNode) -> Option<u32> {
    // SAFETY: the sort is live, and Z3 checks its kind.
    let width = Context::current().call(|c| unsafe { Z3_get_bv_sort_size(c, sort.raw()) });
    width.ok()
}

/// The bits as an unsigned number, and the width, if this is a bit-vector numeral.
pub(crate) fn value(node: &Node) -> Option<(BigUint, u32)> {
    let width = width(&node.sort().ok()?)?;
    Some((node.as_rational()?.to_integer().to_biguint()?, width))
}
