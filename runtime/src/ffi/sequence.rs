//! Strings and sequences.

use std::ffi::CString;

use z3_dsl_syntax::text::escape;
use z3_sys::{Z3_get_string, Z3_is_string, Z3_mk_string};

use super::build::constructors;
use super::{Context, Node, SortNode};
use crate::error::Result;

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
    fn is_prefix(part: &Node, whole: &Node) -> Node = Z3_mk_seq_prefix;
    fn is_suffix(part: &Node, whole: &Node) -> Node = Z3_mk_seq_suffix;
    fn index_of(whole: &Node, part: &Node, start: &Node) -> Node = Z3_mk_seq_index;
    fn replace(whole: &Node, from: &Node, to: &Node) -> Node = Z3_mk_seq_replace;
    fn to_int(text: &Node) -> Node = Z3_mk_str_to_int;
    fn from_int(number: &Node) -> Node = Z3_mk_int_to_str;
}

#[cfg(z3_has_string_codes)]
constructors! {
    fn to_code(text: &Node) -> Node = Z3_mk_string_to_code;
    fn from_code(code: &Node) -> Node = Z3_mk_string_from_code;
}

#[cfg(not(z3_has_string_codes))]
pub(crate) use parsed::{from_code, to_code};

/// The C API of Z3 4.8.12 lacks these operators, so their declarations are taken from a parsed
/// script.
#[cfg(not(z3_has_string_codes))]
mod parsed {
    use std::ptr::null;

    use z3_sys::{Z3_ast_vector_get, Z3_parse_smtlib2_string};

    use crate::error::{Error, Result};
    use crate::ffi::handle::handle;
    use crate::ffi::{Decl, Node};

    handle! {
        struct Assertions(Z3_ast_vector, Z3_ast_vector_inc_ref, Z3_ast_vector_dec_ref);
    }

    thread_local! {
        static OPERATORS: Result<[Decl; 2]> = parse();
    }

    fn parse() -> Result<[Decl; 2]> {
        let script = c"(assert (= (str.to_code (str.from_code 0)) 0))".as_ptr();
        // SAFETY: Z3 reads the C string during the call, and no array. It checks the index.
        let equation = unsafe {
            let all = Assertions::from_call(|c| {
                Z3_parse_smtlib2_string(c, script, 0, null(), null(), 0, null(), null())
            })?;
            Node::from_call(|c| Z3_ast_vector_get(c, all.raw, 0))?
        };
        let outer = equation.children()?.swap_remove(0);
        let inner = outer.children()?.swap_remove(0);
        let both = outer.decl().zip(inner.decl()).map(Into::into);
        both.ok_or_else(|| Error::Z3("the parser has no `str.to_code`".to_owned()))
    }

    fn operators() -> Result<[Decl; 2]> {
        OPERATORS.try_with(Clone::clone).unwrap_or_else(|_| parse())
    }

    pub(crate) fn to_code(text: &Node) -> Result<Node> {
        operators()?[0].apply([text])
    }

    pub(crate) fn from_code(code: &Node) -> Result<Node> {
        operators()?[1].apply([code])
    }
}

/// A string literal. The caller has checked that Z3's strings can hold each code.
pub(crate) fn string(codes: impl IntoIterator<Item = u32>) -> Result<Node> {
    // `\u{..}` escapes are the only way to pass a character above 255 that works on every version.
    let escaped = CString::new(escape(codes)).expect("NUL was escaped");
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
