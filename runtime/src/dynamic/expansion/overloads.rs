//! The spellings of `smt!` that SMT-LIB lacks, or has only for some sorts, in SMT-LIB's operators.
//!
//! Each function returns `None` for a spelling that it has nothing to say about.

use super::call::Call;
use super::cast::convert;
use crate::dynamic::sort::DynSort;
use crate::dynamic::term::DynTerm;
use crate::error::{Error, Result};
use crate::ffi::cardinality::Relation;
use crate::ffi::structure::SortShape;
use crate::ffi::{Node, SortNode, arithmetic, array, bitvec, boolean, sequence};
use crate::typed::term::Term;
use crate::typed::theory::arithmetic::Fractional;
use crate::typed::theory::bitvec::rotation::Distance;
use crate::typed::theory::families::Numeric;
use crate::typed::theory::ops;
use crate::typed::theory::sorts::{Int, Real};
use crate::untyped::operators::{self, Mixing, bit_counts, counting};
use crate::untyped::rounding_mode::{RNA, RNE, RTN, RTP, RTZ, RoundingMode};

/// What a spelling that needs a sign is in SMT-LIB, for unsigned and for signed numbers.
const SIGNED_FORMS: &[(&str, &str, &str)] = &[
    ("<", "bvult(a, b)", "bvslt(a, b)"),
    ("<=", "bvule(a, b)", "bvsle(a, b)"),
    (">", "bvugt(a, b)", "bvsgt(a, b)"),
    (">=", "bvuge(a, b)", "bvsge(a, b)"),
    (
        "/ .wrapping_div .div_euclid",
        "bvudiv(a, b)",
        "bvsdiv(a, b)",
    ),
    (
        "% .wrapping_rem .rem_euclid",
        "bvurem(a, b)",
        "bvsrem(a, b)",
    ),
    (">> .wrapping_shr", "bvlshr(a, b)", "bvashr(a, b)"),
    (
        "add_overflows .saturating_add",
        "bvuaddo(a, b)",
        "bvsaddo(a, b)",
    ),
    (
        "sub_overflows .saturating_sub",
        "bvusubo(a, b)",
        "bvssubo(a, b)",
    ),
    (
        "mul_overflows .saturating_mul",
        "bvumulo(a, b)",
        "bvsmulo(a, b)",
    ),
    ("div_overflows", "false", "bvsdivo(a, b)"),
    ("neg_overflows", "a != 0", "bvnego(a)"),
    (
        "min max .clamp abs .wrapping_abs .signum .is_power_of_two",
        "if bvult(a, b) ..",
        "if bvslt(a, b) ..",
    ),
];

pub(super) fn needs_sign(shown: &str, unsigned: &str, signed: &str) -> Error {
    Error::IllSorted(format!(
        "`{shown}` needs a sign, and a `DynTerm` has none; write it with `{unsigned}` for unsigned numbers or `{signed}` for signed ones"
    ))
}

fn smtlib(name: &str, operands: &[Node]) -> Result<Node> {
    operators::apply(name, &[], operands, Mixing::Refused)
}

fn int(value: i64) -> Node {
    DynTerm::int(value).node().clone()
}

/// The term, if the row's SMT-LIB operator does not build it. `subject` is the shared sort.
pub(super) fn overloaded(
    call: &Call,
    subject: Option<&SortShape>,
    operands: &[Node],
) -> Result<Option<Node>> {
    let name = call.name();
    let by_sort = match subject {
        Some(SortShape::Bool) => on_truths(name, operands),
        Some(SortShape::Int) => on_integers(name, operands).map(Ok),
        Some(SortShape::Real) => on_reals(name, operands).map(Ok),
        Some(SortShape::BitVec(width)) => on_bits(call, *width, operands),
        Some(SortShape::Float(..)) => on_floats(call, operands),
        Some(shape @ (SortShape::Str | SortShape::Seq(_))) => {
            on_sequences(name, *shape == SortShape::Str, operands)
        }
        Some(SortShape::Array(key, _)) => on_arrays(name, key, operands),
        _ => None,
    };
    by_sort.or_else(|| on_any_sort(call, operands)).transpose()
}

fn on_any_sort(call: &Call, operands: &[Node]) -> Option<Result<Node>> {
    let count = || {
        let ones = operands.iter().map(|flag| convert(flag, &DynSort::int().0));
        match ones.collect::<Result<Vec<_>>>()?.as_slice() {
            [] => Ok(int(0)),
            ones => smtlib("+", ones),
        }
    };
    let bounded = |relation| counting::compare(relation, &count()?, &int(call.indices[0]));
    Some(match (call.name(), operands) {
        ("==", _) => smtlib("=", operands),
        ("!=", _) => smtlib("=", operands).and_then(|equal| boolean::not(&equal)),
        ("eq" | "distinct", [] | [_]) => boolean::truth(),
        ("xor", []) => boolean::falsehood(),
        ("count", _) => count(),
        ("exactly", _) => bounded(Relation::Exactly),
        ("at_most", []) => bounded(Relation::AtMost),
        ("at_least", []) => bounded(Relation::AtLeast),
        ("pble", [a, b]) => counting::compare(Relation::AtMost, a, b),
        ("pbge", [a, b]) => counting::compare(Relation::AtLeast, a, b),
        ("pbeq", [a, b]) => counting::compare(Relation::Exactly, a, b),
        ("[..]", [_, ..]) => (operands
            .iter()
            .map(|item| smtlib("seq.unit", std::slice::from_ref(item))))
        .collect::<Result<Vec<_>>>()
        .and_then(|units| smtlib("seq.++", &units)),
        ("set::of" | "set::singleton", [first, ..]) => {
            let empty = first
                .sort()
                .and_then(|sort| array::constant(&sort, &boolean::falsehood()?));
            empty.and_then(|empty| {
                operands
                    .iter()
                    .try_fold(empty, |set, member| with_member(&set, member, true))
            })
        }
        ("bit", [a]) => operators::apply(
            "extract",
            &[call.indices[0]; 2],
            std::slice::from_ref(a),
            Mixing::Refused,
        )
        .and_then(|bit| boolean::eq(&bit, &bitvec::numeral(&1, 1)?)),
        _ => return None,
    })
}

fn on_truths(name: &str, operands: &[Node]) -> Option<Result<Node>> {
    let name = match name {
        "!a" => "not",
        "&" => "and",
        "|" => "or",
        "^" => "xor",
        _ => return None,
    };
    Some(smtlib(name, operands))
}

/// `Int` and `Real` are one Rust type each, so the typed operators serve.
fn on_numbers<S: Numeric>(name: &str, operands: &[Node]) -> Option<Node> {
    let terms: Vec<&Term<S>> = operands.iter().map(Node::as_term).collect();
    let term = match (name, terms.as_slice()) {
        ("sum", all) => ops::sum(all),
        ("/", all) => ops::quotient(all),
        ("%", all) => ops::remainder(all),
        ("min", all) => ops::min(all),
        ("max", all) => ops::max(all),
        (".signum", [a]) => S::signum(a),
        (".clamp", [a, least, most]) => ops::clamp(a, least, most),
        _ => return None,
    };
    Some(term.into_node())
}

fn has_integer_exponent(operands: &[Node]) -> bool {
    operands[1].sort() == arithmetic::int_sort()
}

fn on_integers(name: &str, operands: &[Node]) -> Option<Node> {
    match (name, operands) {
        (".div_euclid", [a, b]) => Some(ops::div(a.as_term(), b.as_term()).into_node()),
        (".rem_euclid", [a, b]) => Some(ops::modulo(a.as_term(), b.as_term()).into_node()),
        ("pow", [a, b]) if has_integer_exponent(operands) => {
            Some(ops::pow::<Int, Int>(a.as_term(), b.as_term()).into_node())
        }
        _ => on_numbers::<Int>(name, operands),
    }
}

fn rounding_of(method: &str) -> Option<RoundingMode> {
    let methods = [".floor", ".ceil", ".trunc", ".round", ".round_ties_even"];
    let position = methods.iter().position(|known| *known == method)?;
    Some([RTN, RTP, RTZ, RNA, RNE][position])
}

fn on_reals(name: &str, operands: &[Node]) -> Option<Node> {
    match (name, rounding_of(name), operands) {
        (_, Some(mode), [a]) => Some(Real::whole(a.as_term(), mode).into_node()),
        ("pow", _, [a, b]) if has_integer_exponent(operands) => {
            Some(ops::pow::<Real, Int>(a.as_term(), b.as_term()).into_node())
        }
        _ => on_numbers::<Real>(name, operands),
    }
}

fn on_bits(call: &Call, width: u32, operands: &[Node]) -> Option<Result<Node>> {
    let is_listed = |(names, ..): &&(&str, _, _)| names.split(' ').any(|name| name == call.name());
    if let Some((_, unsigned, signed)) = SIGNED_FORMS.iter().find(is_listed) {
        return Some(Err(needs_sign(call.shown(), unsigned, signed)));
    }
    let of_complement = |count: fn(&Node, u32) -> Result<Node>, a| count(&bitvec::not(a)?, width);
    Some(match (call.name(), operands) {
        ("+" | "sum", _) => smtlib("bvadd", operands),
        ("-" | "bvsub", [first, rest @ ..]) => rest
            .iter()
            .try_fold(first.clone(), |a, b| bitvec::sub(&a, b)),
        ("*", _) => smtlib("bvmul", operands),
        ("&", _) => smtlib("bvand", operands),
        ("|", _) => smtlib("bvor", operands),
        ("^", _) => smtlib("bvxor", operands),
        ("-a", [a]) => bitvec::neg(a),
        ("!a", [a]) => bitvec::not(a),
        (".count_ones", [a]) => bit_counts::ones(a, width),
        (".count_zeros", [a]) => of_complement(bit_counts::ones, a),
        (".leading_zeros", [a]) => bit_counts::leading_zeros(a, width),
        (".leading_ones", [a]) => of_complement(bit_counts::leading_zeros, a),
        (".trailing_zeros", [a]) => bit_counts::trailing_zeros(a, width),
        (".trailing_ones", [a]) => of_complement(bit_counts::trailing_zeros, a),
        (".rotate_left", [a, by]) => {
            distance(by, width).and_then(|by| operators::bitvec::rotate(a, &by, true))
        }
        (".rotate_right", [a, by]) => {
            distance(by, width).and_then(|by| operators::bitvec::rotate(a, &by, false))
        }
        (".wrapping_shl", [a, by]) => distance(by, width).and_then(|by| bitvec::shl(a, &by)),
        _ => return None,
    })
}

/// An integer or an unsigned bit-vector modulo `width`, as a bit-vector of that width.
fn distance(by: &Node, width: u32) -> Result<Node> {
    match by.sort()?.shape()? {
        SortShape::Int => Ok(Int::reduced(by.as_term(), width)),
        _ => operators::bitvec::reduce_distance(by, false, width),
    }
}

fn on_floats(call: &Call, operands: &[Node]) -> Option<Result<Node>> {
    let rounded = |name, mode: RoundingMode, operands: &[Node]| {
        smtlib(
            name,
            &[&[Term::<RoundingMode>::from(mode).into_node()], operands].concat(),
        )
    };
    let folded = |name| {
        let step = |a, b: &Node| rounded(name, RNE, &[a, b.clone()]);
        operands[1..].iter().try_fold(operands[0].clone(), step)
    };
    if let Some(mode) = rounding_of(call.name()) {
        return Some(rounded("fp.roundToIntegral", mode, operands));
    }
    let either = |a, b| boolean::or([&smtlib(a, operands)?, &smtlib(b, operands)?]);
    Some(match call.name() {
        _ if operands.is_empty() => return None,
        "+" | "sum" => folded("fp.add"),
        "-" => folded("fp.sub"),
        "*" => folded("fp.mul"),
        "/" => folded("fp.div"),
        ".sqrt" => rounded("fp.sqrt", RNE, operands),
        ".mul_add" => rounded("fp.fma", RNE, operands),
        "-a" => smtlib("fp.neg", operands),
        "abs" => smtlib("fp.abs", operands),
        "==" => smtlib("fp.eq", operands),
        "!=" => smtlib("fp.eq", operands).and_then(|equal| boolean::not(&equal)),
        "<" => smtlib("fp.lt", operands),
        "<=" => smtlib("fp.leq", operands),
        ">" => smtlib("fp.gt", operands),
        ">=" => smtlib("fp.geq", operands),
        ".to_bits" => smtlib("fp.to_ieee_bv", operands),
        ".is_finite" => either("fp.isNaN", "fp.isInfinite").and_then(|other| boolean::not(&other)),
        ".is_sign_positive" => either("fp.isNaN", "fp.isPositive"),
        _ => return None,
    })
}

fn on_sequences(name: &str, is_string: bool, operands: &[Node]) -> Option<Result<Node>> {
    let swapped = |name| smtlib(name, &[operands[1].clone(), operands[0].clone()]);
    Some(match (name, operands) {
        ("+", _) => smtlib("seq.++", operands),
        ("<", _) => smtlib("str.<", operands),
        ("<=", _) => smtlib("str.<=", operands),
        (">", _) => swapped("str.<"),
        (">=", _) => swapped("str.<="),
        (".len", _) => smtlib("seq.len", operands),
        (".is_empty", [a]) => a
            .sort()
            .and_then(|sort| boolean::eq(a, &sequence::empty(&sort)?)),
        ("a[i]", _) => smtlib(if is_string { "seq.at" } else { "seq.nth" }, operands),
        (".contains", _) if is_string => smtlib("seq.contains", operands),
        (".contains", [whole, item]) => {
            sequence::unit(item).and_then(|unit| smtlib("seq.contains", &[whole.clone(), unit]))
        }
        (".starts_with", _) => swapped("seq.prefixof"),
        (".ends_with", _) => swapped("seq.suffixof"),
        _ => return None,
    })
}

fn with_member(set: &Node, member: &Node, is_in: bool) -> Result<Node> {
    smtlib(
        "store",
        &[
            set.clone(),
            member.clone(),
            DynTerm::bool(is_in).node().clone(),
        ],
    )
}

fn on_arrays(name: &str, key: &SortNode, operands: &[Node]) -> Option<Result<Node>> {
    let everywhere = |truth| array::constant(key, DynTerm::bool(truth).node());
    Some(match (name, operands) {
        ("a[i]" | ".contains", [set, member]) | ("set::member", [member, set]) => {
            smtlib("select", &[set.clone(), member.clone()])
        }
        (".insert", [set, member]) | ("set::insert", [member, set]) => {
            with_member(set, member, true)
        }
        (".remove", [set, member]) | ("set::remove", [member, set]) => {
            with_member(set, member, false)
        }
        ("set::empty", []) => everywhere(false),
        ("set::universe", []) => everywhere(true),
        (".is_empty", [set]) => {
            everywhere(false).and_then(|empty| smtlib("=", &[set.clone(), empty]))
        }
        (".is_superset", [a, b]) => smtlib("subset", &[b.clone(), a.clone()]),
        ("set::from_array" | "set::to_array", [set]) => Ok(set.clone()),
        _ => return None,
    })
}
