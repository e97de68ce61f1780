//! SMT-LIB's Core theory.

use super::build::constructors;
use super::{Node, SortNode};

constructors! {
    fn sort() -> SortNode = Z3_mk_bool_sort;
    fn truth() -> Node = Z3_mk_true;
    fn falsehood() -> Node = Z3_mk_false;
    fn not(a: &Node) -> Node = Z3_mk_not;
    fn and(..?) = Z3_mk_and;
    fn or(..?) = Z3_mk_or;
    fn xor(a: &Node, b: &Node) -> Node = Z3_mk_xor;
    fn implies(a: &Node, b: &Node) -> Node = Z3_mk_implies;
    fn ite(condition: &Node, a: &Node, b: &Node) -> Node = Z3_mk_ite;
    fn eq(a: &Node, b: &Node) -> Node = Z3_mk_eq;
    fn distinct(..) = Z3_mk_distinct;
}
