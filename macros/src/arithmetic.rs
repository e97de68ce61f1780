//! The operators that Rust's own values have too.
//!
//! Each is a method of the runtime's frame, and of the modes in which an index or an argument is
//! computed. An expression that has only these, over Rust values and literals, may have no term in it.

use proc_macro2::TokenTree;

use crate::operators::Operator;
use crate::typed::{Annotation, Application, Node, Typed};

/// The most operands of one `+` or `*` that the runtime's `Run` holds.
const LONGEST_RUN: usize = 16;

/// The name of the method for an operator with so many operands.
pub(crate) fn method(operator: &Operator, operand_count: usize) -> Option<&'static str> {
    Some(match (operator.call, operand_count) {
        (name @ ("negate" | "abs" | "complement"), 1)
        | (
            name @ ("add" | "multiply" | "subtract" | "quotient" | "remainder" | "bit_and"
            | "bit_or" | "bit_xor"),
            2..=LONGEST_RUN,
        )
        | (name @ ("shift_right" | "div_euclid" | "rem_euclid"), 2) => name,
        ("bvshl", 2) => "shift_left",
        ("min", 2) => "minimum",
        ("max", 2) => "maximum",
        _ => return None,
    })
}

/// The same for one use, whose operands must be written out.
pub(crate) fn method_of(application: &Application) -> Option<&'static str> {
    let operands = &application.operands;
    method(application.operator, operands.len())
        .filter(|_| operands.iter().all(|operand| operand.loops.is_empty()))
}

/// The primitive Rust number type that stands for a sort.
pub(crate) fn primitive(sort: &Annotation) -> Option<String> {
    let Annotation::BuiltIn(name, parameters) = sort else {
        return None;
    };
    let sizes = parameters.iter().map(|parameter| match parameter {
        Annotation::Constant(size) => size.to_string().parse().ok(),
        _ => None,
    });
    match (
        name.to_string().as_str(),
        &sizes.collect::<Option<Vec<u32>>>()?[..],
    ) {
        ("BitVec", [width @ (8 | 16 | 32 | 64 | 128)]) => Some(format!("u{width}")),
        ("SBitVec", [width @ (8 | 16 | 32 | 64 | 128)]) => Some(format!("i{width}")),
        ("Float", [8, 24]) => Some("f32".to_owned()),
        ("Float", [11, 53]) => Some("f64".to_owned()),
        _ => None,
    }
}

/// Whether only the types of its Rust values can tell that it is a term.
pub(crate) fn may_be_plain(typed: &Typed) -> bool {
    match &typed.node {
        Node::Number { number, .. } => number.to_i128().is_some() || number.to_f64().is_some(),
        Node::Previous | Node::Alias(..) => true,
        Node::Literal(literal) => !matches!(literal, syn::Lit::ByteStr(_)),
        Node::Apply(application) => {
            let operands = || application.operands.iter().map(|operand| &operand.value);
            let is_rusts = match application.symbols[0].text {
                // A mode evaluates every value first, which would skip no operand.
                "&&" | "||" => !operands().skip(1).any(runs_rust_code),
                _ => method_of(application).is_some(),
            };
            is_rusts && operands().all(may_be_plain)
        }
        Node::Compare(sides, _) => sides.len() == 2 && sides.iter().all(may_be_plain),
        Node::Steps(steps) => steps.iter().all(may_be_plain),
        Node::Ascribe(inner, target) | Node::Cast(inner, _, target) => {
            primitive(target).is_some() && may_be_plain(inner)
        }
        _ => typed.is_rust_value(),
    }
}

/// The direct parts of arithmetic.
fn parts(typed: &Typed) -> Vec<&Typed> {
    match &typed.node {
        Node::Apply(application) => application
            .operands
            .iter()
            .map(|operand| &operand.value)
            .collect(),
        Node::Compare(parts, _) | Node::Steps(parts) => parts.iter().collect(),
        Node::Ascribe(inner, _) | Node::Cast(inner, ..) | Node::Field(inner, _) => vec![inner],
        _ => Vec::new(),
    }
}

fn runs_rust_code(typed: &Typed) -> bool {
    typed.is_owned()
        || matches!(typed.node, Node::Index(..) | Node::Dereference(_))
        || parts(typed).into_iter().any(runs_rust_code)
}

/// Whether it is made of names, literals and operators alone, and so can change no Rust value.
pub(crate) fn has_only_names(typed: &Typed) -> bool {
    match &typed.node {
        Node::Rust(tokens) => !tokens
            .clone()
            .into_iter()
            .any(|token| matches!(token, TokenTree::Group(_))),
        Node::Term(_) | Node::Number { .. } | Node::Literal(_) | Node::Previous => true,
        Node::Apply(application)
            if application
                .operands
                .iter()
                .any(|operand| !operand.loops.is_empty()) =>
        {
            false
        }
        Node::Apply(_)
        | Node::Compare(..)
        | Node::Steps(_)
        | Node::Ascribe(..)
        | Node::Cast(..) => parts(typed).into_iter().all(has_only_names),
        _ => false,
    }
}

/// The number of nodes that arithmetic expands to.
pub(crate) fn size(typed: &Typed) -> usize {
    match &typed.node {
        Node::Alias(_, alias) => alias.size,
        _ => 1 + parts(typed).into_iter().map(size).sum::<usize>(),
    }
}

/// Whether the distance of a shift can be computed as an `Int`, whatever the shifted sort is. A
/// literal is not, so that it is checked against that sort.
pub(crate) fn is_run_time_distance(distance: &Typed) -> bool {
    fn is_integer_arithmetic(typed: &Typed) -> bool {
        let has_int_operator = match &typed.node {
            Node::Apply(application) => matches!(
                method_of(application),
                Some("add" | "subtract" | "multiply" | "quotient" | "remainder")
            ),
            Node::Steps(_) | Node::Previous | Node::Number { .. } => true,
            Node::AnyMethod(method) => return !method.on_terms.is_open(),
            _ => return typed.is_rust_value(),
        };
        has_int_operator && parts(typed).into_iter().all(is_integer_arithmetic)
    }
    fn has_rust_value(typed: &Typed) -> bool {
        typed.is_rust_value() || parts(typed).into_iter().any(has_rust_value)
    }
    is_integer_arithmetic(distance) && has_rust_value(distance)
}

/// Whether a cast or a suffix names the sort of some part.
pub(crate) fn names_a_sort(typed: &Typed) -> bool {
    matches!(
        typed.node,
        Node::Cast(..) | Node::Ascribe(..) | Node::Alias(..)
    ) || parts(typed).into_iter().any(names_a_sort)
}
