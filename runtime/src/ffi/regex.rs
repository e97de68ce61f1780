//! Regular expressions.

use super::build::constructors;
use super::{Node, SortNode};

constructors! {
    fn sort(sequence: &SortNode) -> SortNode = Z3_mk_re_sort;
    fn none(sort: &SortNode) -> Node = Z3_mk_re_empty;
    fn all(sort: &SortNode) -> Node = Z3_mk_re_full;
    fn only(sequence: &Node) -> Node = Z3_mk_seq_to_re;
    fn range(first: &Node, last: &Node) -> Node = Z3_mk_re_range;
    fn matches(sequence: &Node, regex: &Node) -> Node = Z3_mk_seq_in_re;
    fn concat(..) = Z3_mk_re_concat;
    fn union(..) = Z3_mk_re_union;
    fn inter(..) = Z3_mk_re_intersect;
    fn complement(regex: &Node) -> Node = Z3_mk_re_complement;
    fn star(regex: &Node) -> Node = Z3_mk_re_star;
    fn plus(regex: &Node) -> Node = Z3_mk_re_plus;
    fn optional(regex: &Node) -> Node = Z3_mk_re_option;
    /// A `most` of zero means no limit.
    fn repeat(regex: &Node, least: u32, most: u32) -> Node = Z3_mk_re_loop;
    /// The sort of the sequences that regular expressions of this sort match.
    fn subject(sort: &SortNode) -> SortNode = Z3_get_re_sort_basis;
}

#[cfg(z3_has_re_allchar)]
constructors! {
    fn any_item(sort: &SortNode) -> Node = Z3_mk_re_allchar;
}
