//! Strings, sequences and regular expressions.

use std::ffi::CString;
use std::fmt::Write;

use z3_sys::{Z3_get_string, Z3_is_string, Z3_mk_string};

use super::build::constructors;
use super::{Context, Node, SortNode};
use crate::Result;

constructors! {
    fn string_sort() -> SortNode = Z3_mk_string_sort;
    fn sort(item: &SortNode) -> SortNode = Z3_mk_seq_sort;
    fn empty(sort: &SortNode) -> Node = Z3_mk_seq_empty;
    fn unit(item: &Node) -> Node = Z3_mk_seq_unit;
    fn concat(..) = Z3_mk_seq_concat;
    fn length(whole: &Node) -> Node = Z3_mk_seq_length;
    fn at(whole: &Node, index: &Node) -> Node = Z3_mk_seq_at;
    fn nth(whole: &Node, index: &Node) -> Node = Z3_mk_seq_nth;
    fn extract(whole: &Node, start: &Node, length: &Node) -> Node = Z3_mk_seq_extract;
    fn contains(whole: &Node, part: &Node) -> Node = Z3_mk_seq_contains;
    fn less(a: &Node, b: &Node) -> Node = Z3_mk_str_lt;
    fn at_most(a: &Node, b: &Node) -> Node = Z3_mk_str_le;
    /// Works out operators on literals.
    fn folded(term: &Node) -> Node = Z3_simplify;
}

/// A string literal. The caller has checked that Z3's strings can hold each code.
pub(crate) fn string(codes: impl IntoIterator<Item = u32>) -> Result<Node> {
    // Escapes are the only way past one byte that every version has.
    let mut escaped = String::new();
    for code in codes {
        match char::from_u32(code) {
            Some(plain @ ' '..='~') if plain != '\\' => escaped.push(plain),
            _ => write!(escaped, "\\u{{{code:x}}}").expect("a string takes any text"),
        }
    }
    let escaped = CString::new(escaped).expect("NUL was escaped");
    // SAFETY: Z3 reads the C string during the call.
    unsafe { Node::from_call(|c| Z3_mk_string(c, escaped.as_ptr())) }
}

impl Node {
    pub(crate) fn is_string_literal(&self) -> bool {
        // SAFETY: the term is live.
        unsafe { Z3_is_string(Context::current().raw(), self.raw()) }
    }

    /// A string literal with `\u{..}` escapes. Z3 4.8.12 does not escape text that looks like one.
    pub(crate) fn escaped_string(&self) -> Result<String> {
        // SAFETY: the term is live, and the string comes straight from Z3.
        unsafe { Context::current().text(|c| Z3_get_string(c, self.raw())) }
    }
}
