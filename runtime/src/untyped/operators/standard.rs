//! Standard forms for what Z3 adds to the standard theories.

use super::bitvec::{compare, width};
use super::float::format;
use crate::error::Result;
use crate::ffi::{Node, arithmetic, bitvec, boolean};
use crate::untyped::workarounds::float_packing::to_bits_by_comparing;
use z3_dsl_syntax::operators::{Arity, signatures};

/// An equal term, if this built-in operator or its number of operands is not standard.
pub(crate) fn standard_form(operator: &str, operands: &[Node]) -> Result<Option<Node>> {
    let is_associative = || {
        signatures(operator)
            .iter()
            .any(|s| s.arity == Arity::Associative)
    };
    let form = match (operator, operands) {
        ("and", []) | ("distinct", [] | [_]) => boolean::truth(),
        ("or", []) => boolean::falsehood(),
        (_, [only]) if matches!(operator, "and" | "or") || is_associative() => Ok(only.clone()),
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
