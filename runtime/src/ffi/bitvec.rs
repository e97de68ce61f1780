//! Bit-vectors.

use num_bigint::BigUint;
use z3_sys::Z3_get_bv_sort_size;

use super::build::constructors;
use super::{Context, Node, SortNode};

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
