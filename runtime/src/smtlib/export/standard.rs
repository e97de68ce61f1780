//! Standard forms for what Z3 adds to the standard theories.

use crate::dynamic::func::kind_of;
use crate::dynamic::operators::builders::{compare, format, width};
use crate::error::Result;
use crate::ffi::{Node, arithmetic, bitvec, boolean};
use crate::untyped::workarounds::float_packing::to_bits_by_comparing;

/// An equal term, if the node's own operator or its number of operands is not standard.
pub(super) fn standard_form(node: &Node, operands: &[Node]) -> Result<Option<Node>> {
    if operands.len() > 2 {
        return Ok(None);
    }
    let operator = match node.decl() {
        Some(decl) if kind_of(&decl)?.is_none() => decl.name()?.text()?,
        _ => return Ok(None),
    };
    let form = match (operator.as_str(), operands) {
        ("and", []) | ("distinct", [] | [_]) => boolean::truth(),
        ("or", []) => boolean::falsehood(),
        (
            "and" | "or" | "+" | "*" | "concat" | "str.++" | "seq.++" | "re.++" | "re.union"
            | "re.inter",
            [only],
        ) => Ok(only.clone()),
        ("iff", [a, b]) => boolean::eq(a, b),
        ("rem", [a, b]) => {
            let (zero, rest) = (
                arithmetic::small_numeral(0, &b.sort()?)?,
                arithmetic::modulo(a, b)?,
            );
            boolean::ite(&arithmetic::ge(b, &zero)?, &rest, &arithmetic::neg(&rest)?)
        }
        ("bvredor", [a]) => bitvec::not(&compare(a, &bitvec::numeral(&0, width(a)?)?)?),
        ("bvredand", [a]) => compare(a, &bitvec::numeral(&-1, width(a)?)?),
        ("fp.to_ieee_bv" | "to_ieee_bv", [a]) => to_bits_by_comparing(a, format(a)?),
        _ => return Ok(None),
    };
    form.map(Some)
}
