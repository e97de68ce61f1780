//! The builder of each row of the operator table.

use Builder::{Binary, Indexed, Nullary, Qualified, Ternary, Unary, Variadic, WideIndexed};

use super::arithmetic::{absolute, int, integer_power, is_divisible};
use super::bitvec::{
    compare, concat, extend, extract, product_is_within, reduce_distance, repeat, rotate, width,
};
use super::float::{format, from_fields, indexed_format, to_float, zero};
use super::float_value::FloatNumeral;
use super::regex::{any_item, difference, repeat as regex_loop};
use super::sequence::{balanced, is_digit, unit};
use super::{counting, natural};
use crate::error::Result;
use crate::ffi::cardinality::Relation;
use crate::ffi::{Node, SortNode, arithmetic, array, bitvec, boolean, float, regex, sequence};
use crate::untyped::sorts::{checked_width, parts};
use crate::untyped::workarounds::{
    float_packing, float_reals, float_remainder, float_rounding, overflow, sequence_search,
};

/// How an operator is built from indices and operands that fit its row.
pub(super) enum Builder {
    Nullary(fn() -> Result<Node>),
    Unary(fn(&Node) -> Result<Node>),
    /// The row's arity says how more than two operands are grouped.
    Binary(fn(&Node, &Node) -> Result<Node>),
    Ternary(fn(&Node, &Node, &Node) -> Result<Node>),
    Variadic(fn(&[Node]) -> Result<Node>),
    Indexed(fn(&[u32], &[Node]) -> Result<Node>),
    /// Its indices can be negative or large.
    WideIndexed(fn(&[i64], &[Node]) -> Result<Node>),
    /// It takes the sort of the result.
    Qualified(fn(&SortNode, &[Node]) -> Result<Node>),
}

/// The builder for a signature's `builder`, which is the first SMT-LIB name of its row.
#[rustfmt::skip]
#[allow(clippy::too_many_lines, clippy::match_same_arms, reason = "it is a table")]
pub(super) fn builder(name: &str) -> Builder {
    match name {
        "true" => Nullary(boolean::truth),
        "false" => Nullary(boolean::falsehood),
        "not" => Unary(boolean::not),
        "and" => Variadic(|all| connective(all, boolean::truth, |all| boolean::and(all))),
        "or" => Variadic(|all| connective(all, boolean::falsehood, |all| boolean::or(all))),
        "xor" => Binary(boolean::xor),
        "=>" => Binary(boolean::implies),
        "=" => Binary(boolean::eq),
        "iff" => Binary(boolean::eq),
        "distinct" => Variadic(|all| boolean::distinct(all)),
        "ite" => Ternary(boolean::ite),

        "at-most" => Indexed(|i, all| counting::at_most(all.iter(), i[0])),
        "at-least" => Indexed(|i, all| counting::at_least(all.iter(), i[0])),
        "pble" => WideIndexed(|i, all| counting::weighted(Relation::AtMost, i, all)),
        "pbge" => WideIndexed(|i, all| counting::weighted(Relation::AtLeast, i, all)),
        "pbeq" => WideIndexed(|i, all| counting::weighted(Relation::Exactly, i, all)),

        "+" => Variadic(|all| arithmetic::add(all)),
        "-" => Variadic(|all| match all {
            [a] => arithmetic::neg(a),
            _ => arithmetic::sub(all),
        }),
        "*" => Variadic(|all| arithmetic::mul(all)),
        "/" => Binary(arithmetic::div),
        "div" => Binary(arithmetic::div),
        "mod" => Binary(arithmetic::modulo),
        "rem" => Binary(arithmetic::rem),
        "abs" => Unary(absolute),
        "^" => Binary(arithmetic::power),
        "**" => Binary(integer_power),
        "divisible" => WideIndexed(|i, a| is_divisible(&a[0], natural(i[0])?)),
        "<" => Binary(arithmetic::lt),
        "<=" => Binary(arithmetic::le),
        ">" => Binary(arithmetic::gt),
        ">=" => Binary(arithmetic::ge),
        "to_real" => Unary(arithmetic::to_real),
        "to_int" => Unary(arithmetic::to_int),
        "is_int" => Unary(arithmetic::is_int),

        "bvnot" => Unary(bitvec::not),
        "bvneg" => Unary(bitvec::neg),
        "bvand" => Binary(bitvec::and),
        "bvor" => Binary(bitvec::or),
        "bvxor" => Binary(bitvec::xor),
        "bvadd" => Binary(bitvec::add),
        "bvmul" => Binary(bitvec::mul),
        "bvsub" => Binary(bitvec::sub),
        "bvnand" => Binary(bitvec::nand),
        "bvnor" => Binary(bitvec::nor),
        "bvxnor" => Binary(bitvec::xnor),
        "bvcomp" => Binary(compare),
        "bvudiv" => Binary(bitvec::udiv),
        "bvsdiv" => Binary(bitvec::sdiv),
        "bvurem" => Binary(bitvec::urem),
        "bvsrem" => Binary(bitvec::srem),
        "bvsmod" => Binary(bitvec::smod),
        "bvshl" => Binary(bitvec::shl),
        "bvlshr" => Binary(bitvec::lshr),
        "bvashr" => Binary(bitvec::ashr),
        "bvult" => Binary(bitvec::ult),
        "bvule" => Binary(bitvec::ule),
        "bvugt" => Binary(bitvec::ugt),
        "bvuge" => Binary(bitvec::uge),
        "bvslt" => Binary(bitvec::slt),
        "bvsle" => Binary(bitvec::sle),
        "bvsgt" => Binary(bitvec::sgt),
        "bvsge" => Binary(bitvec::sge),
        "bvredor" => Unary(bitvec::redor),
        "bvredand" => Unary(bitvec::redand),
        "concat" => Binary(concat),
        "extract" => Indexed(|i, a| extract(i[0], i[1], &a[0])),
        "repeat" => Indexed(|i, a| repeat(i[0], &a[0])),
        "zero_extend" => Indexed(|i, a| extend(bitvec::zero_extend, i[0], &a[0])),
        "sign_extend" => Indexed(|i, a| extend(bitvec::sign_extend, i[0], &a[0])),
        "rotate_left" => Indexed(|i, a| bitvec::rotate_left(i[0] % width(&a[0])?, &a[0])),
        "rotate_right" => Indexed(|i, a| bitvec::rotate_right(i[0] % width(&a[0])?, &a[0])),
        "ext_rotate_left" => Binary(|a, by| rotate(a, &reduce_distance(by, false, width(a)?)?, true)),
        "ext_rotate_right" => Binary(|a, by| rotate(a, &reduce_distance(by, false, width(a)?)?, false)),
        "bv2nat" => Unary(|a| bitvec::to_int(a, false)),
        "sbv_to_int" => Unary(|a| bitvec::to_int(a, true)),
        "int2bv" => Indexed(|i, a| bitvec::from_int(checked_width(i[0].into())?, &a[0])),
        "bvnego" => Unary(|a| overflow::neg(a, width(a)?, true)),
        "bvuaddo" => Binary(|a, b| overflow::add(a, b, width(a)?, false)),
        "bvsaddo" => Binary(|a, b| overflow::add(a, b, width(a)?, true)),
        "bvusubo" => Binary(|a, b| overflow::sub(a, b, width(a)?, false)),
        "bvssubo" => Binary(|a, b| overflow::sub(a, b, width(a)?, true)),
        "bvumulo" => Binary(|a, b| overflow::mul(a, b, width(a)?, false)),
        "bvsmulo" => Binary(|a, b| overflow::mul(a, b, width(a)?, true)),
        "bvsdivo" => Binary(|a, b| overflow::div(a, b, width(a)?, true)),
        "bvumul_noovfl" => Binary(|a, b| boolean::not(&overflow::mul(a, b, width(a)?, false)?)),
        "bvsmul_noovfl" => Binary(|a, b| product_is_within(a, b, bitvec::sge)),
        "bvsmul_noudfl" => Binary(|a, b| product_is_within(a, b, bitvec::slt)),

        "roundNearestTiesToEven" => Nullary(float::ties_to_even),
        "roundNearestTiesToAway" => Nullary(float::ties_to_away),
        "roundTowardPositive" => Nullary(float::toward_positive),
        "roundTowardNegative" => Nullary(float::toward_negative),
        "roundTowardZero" => Nullary(float::toward_zero),
        "NaN" => Indexed(|i, _| FloatNumeral::nan(indexed_format(i)?).node()),
        "+oo" => Indexed(|i, _| FloatNumeral::infinity(indexed_format(i)?, false).node()),
        "-oo" => Indexed(|i, _| FloatNumeral::infinity(indexed_format(i)?, true).node()),
        "+zero" => Indexed(|i, _| zero(indexed_format(i)?, false)),
        "-zero" => Indexed(|i, _| zero(indexed_format(i)?, true)),
        "fp" => Ternary(from_fields),
        "fp.abs" => Unary(float::abs),
        "fp.neg" => Unary(float::neg),
        "fp.add" => Ternary(|mode, a, b| float_rounding::add(mode, a, b, format(a)?)),
        "fp.sub" => Ternary(|mode, a, b| float_rounding::sub(mode, a, b, format(a)?)),
        "fp.mul" => Ternary(|mode, a, b| float_rounding::mul(mode, a, b, format(a)?)),
        "fp.div" => Ternary(|mode, a, b| float_rounding::div(mode, a, b, format(a)?)),
        "fp.fma" => Variadic(|a| float_rounding::fma(&a[0], &a[1], &a[2], &a[3], format(&a[1])?)),
        "fp.sqrt" => Binary(|mode, a| float_rounding::sqrt(mode, a, format(a)?)),
        "fp.roundToIntegral" => Binary(|mode, a| float_rounding::round(mode, a, format(a)?)),
        "fp.rem" => Binary(|a, b| float_remainder::nearest(a, b, format(a)?)),
        "fp.min" => Binary(float::min),
        "fp.max" => Binary(float::max),
        "fp.eq" => Binary(float::eq),
        "fp.lt" => Binary(float::lt),
        "fp.leq" => Binary(float::leq),
        "fp.gt" => Binary(float::gt),
        "fp.geq" => Binary(float::geq),
        "fp.isNormal" => Unary(float::is_normal),
        "fp.isSubnormal" => Unary(float::is_subnormal),
        "fp.isZero" => Unary(float::is_zero),
        "fp.isInfinite" => Unary(float::is_infinite),
        "fp.isNaN" => Unary(float::is_nan),
        "fp.isNegative" => Unary(float::is_negative),
        "fp.isPositive" => Unary(float::is_positive),
        "to_fp" => Indexed(|i, all| to_float(indexed_format(i)?, all)),
        "to_fp_unsigned" => Indexed(|i, a| float_rounding::from_integer(&a[0], &a[1], width(&a[1])?, false, indexed_format(i)?)),
        "fp.to_ubv" => Indexed(|i, a| float::to_unsigned(&a[0], &a[1], checked_width(i[0].into())?)),
        "fp.to_sbv" => Indexed(|i, a| float::to_signed(&a[0], &a[1], checked_width(i[0].into())?)),
        "fp.to_real" => Unary(|a| float_reals::to_real(a, format(a)?)),
        "fp.to_ieee_bv" => Unary(|a| float_packing::to_bits(a, format(a)?)),

        "str.<" => Binary(sequence::less),
        "str.<=" => Binary(sequence::at_most),
        "str.is_digit" => Unary(is_digit),
        "str.to_int" => Unary(sequence::to_int),
        "str.from_int" => Unary(sequence::from_int),
        "str.to_code" => Unary(sequence::to_code),
        "str.from_code" => Unary(sequence::from_code),
        "str.in_re" => Binary(regex::matches),

        "seq.empty" => Qualified(|sort, _| sequence::empty(sort)),
        "seq.unit" => Unary(unit),
        "seq.++" => Variadic(|all| balanced(all, |a| a, |parts| sequence::concat(parts))),
        "seq.len" => Unary(sequence::length),
        "seq.at" => Binary(sequence::at),
        "seq.nth" => Binary(sequence::nth),
        "seq.extract" => Ternary(sequence::extract),
        "seq.contains" => Binary(sequence::contains),
        "seq.prefixof" => Binary(sequence::is_prefix),
        "seq.suffixof" => Binary(sequence::is_suffix),
        "seq.indexof" => Variadic(|a| sequence_search::index_of(&a[0], &a[1], a.get(2).unwrap_or(&int(0)?))),
        "seq.last_indexof" => Binary(sequence_search::last_index_of),
        "seq.replace" => Ternary(sequence::replace),
        "seq.replace_all" => Ternary(sequence_search::replace_all),
        "seq.to.re" => Unary(regex::only),
        "seq.in.re" => Binary(regex::matches),

        "re.none" => Qualified(|sort, _| regex::none(sort)),
        "re.all" => Qualified(|sort, _| regex::all(sort)),
        "re.allchar" => Qualified(|sort, _| any_item(sort)),
        "re.range" => Binary(regex::range),
        "re.++" => Variadic(|all| balanced(all, |a| a, |parts| regex::concat(parts))),
        "re.union" => Variadic(|all| balanced(all, |a| a, |parts| regex::union(parts))),
        "re.inter" => Variadic(|all| balanced(all, |a| a, |parts| regex::inter(parts))),
        "re.diff" => Binary(difference),
        "re.comp" => Unary(regex::complement),
        "re.*" => Unary(regex::star),
        "re.+" => Unary(regex::plus),
        "re.opt" => Unary(regex::optional),
        "re.loop" => Indexed(|i, a| regex_loop(&a[0], i[0], i.get(1).copied())),
        "re.^" => Indexed(|i, a| regex_loop(&a[0], i[0], Some(i[0]))),

        "const" => Qualified(|sort, a| array::constant(&parts(sort)?[0], &a[0])),
        "select" => Binary(array::select),
        "store" => Ternary(array::store),
        "default" => Unary(array::default),
        "array-ext" => Binary(array::ext),
        "union" => Variadic(|all| array::union(all)),
        "intersection" => Variadic(|all| array::inter(all)),
        "setminus" => Binary(array::minus),
        "complement" => Unary(array::complement),
        "subset" => Binary(array::subset),

        _ => unreachable!("the operator table's row `{name}` has no builder"),
    }
}

fn connective(
    operands: &[Node],
    neutral: fn() -> Result<Node>,
    combine: fn(&[Node]) -> Result<Node>,
) -> Result<Node> {
    match operands {
        [] => neutral(),
        [only] => Ok(only.clone()),
        _ => combine(operands),
    }
}

#[test]
fn every_row_has_a_builder() {
    use z3_dsl_syntax::operators::{Arity, smtlib_operators};
    for signature in smtlib_operators() {
        let is_fixed = signature.arity == Arity::Fixed;
        let fits = match builder(signature.builder) {
            Nullary(_) => is_fixed && signature.slots.is_empty(),
            Unary(_) => is_fixed && signature.slots.len() == 1,
            Binary(_) => !is_fixed || signature.slots.len() == 2,
            Ternary(_) => is_fixed && signature.slots.len() == 3,
            Variadic(_) => signature.index_count == Some(0),
            Indexed(_) | WideIndexed(_) => signature.index_count != Some(0),
            Qualified(_) => signature.qualifier.is_some(),
        };
        assert!(fits, "{}", signature.name());
    }
}
