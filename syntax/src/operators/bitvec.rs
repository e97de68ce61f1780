//! Bit-vectors.

use super::Arity::LeftAssociative;
use super::Operands::{Fixed, Folded, Many};
use super::{A, BOOL, Class, Facts, Family, Group, INT, Shape, Slot, SortRule, op, smtlib_only};
use crate::sort::Sort;

const MAX_WIDTH: u128 = 1 << 24;

/// The `kind` of a result whose sort comes from the context when the macro cannot see the widths.
pub const WIDTH_FROM_CONTEXT: &str = "width_from_context";

pub(super) const BITS: Family = Family {
    slot: Slot::BitVec,
    members: "bit-vectors",
    has: |sort| matches!(sort, Sort::BitVec { .. }),
};

pub(super) const INTEGERS: Family = Family {
    slot: Slot::Int,
    members: "`Int` or bit-vectors",
    has: |sort| matches!(sort, Sort::Int | Sort::BitVec { .. }),
};

pub(super) const B: Shape = Shape::Own(&BITS);
pub(super) const BIT: Shape = Shape::Is(&Sort::bits(false, 1));
pub(super) const U32: Shape = Shape::Is(&Sort::bits(false, 32));
const DISTANCE: Shape = Shape::Own(&INTEGERS);

pub(super) const fn from_context(label: &'static str, rule: SortRule) -> Shape {
    Shape::Inferred {
        label,
        rule,
        kind: WIDTH_FROM_CONTEXT,
    }
}

pub(super) fn width(sort: &Sort) -> Option<u128> {
    match sort {
        Sort::BitVec { width, .. } => width.map(u128::from),
        _ => None,
    }
}

/// The sort of a result, if its width is known.
pub(super) fn with_width(signed: bool, width: Option<u128>) -> Result<Sort, String> {
    match width.map(|width| (width, u32::try_from(width))) {
        None => Ok(Sort::Unknown),
        Some((1..=MAX_WIDTH, Ok(width))) => Ok(Sort::bits(signed, width)),
        Some((width, _)) => Err(format!(
            "a bit-vector has 1 to {MAX_WIDTH} bits, not {width}"
        )),
    }
}

fn has_bit(sort: &Sort, index: Option<u128>) -> Result<(), String> {
    match (index, width(sort)) {
        (Some(index), Some(width)) if index >= width => Err(format!(
            "there is no bit {index}: `{sort}` has bits 0 to {}",
            width - 1
        )),
        _ => Ok(()),
    }
}

fn joined(facts: &Facts<'_>) -> Result<Sort, String> {
    with_width(false, facts.operands.iter().map(width).sum())
}

fn extracted(facts: &Facts<'_>) -> Result<Sort, String> {
    has_bit(&facts.operands[0], facts.indices[0])?;
    match *facts.indices {
        [Some(high), Some(low)] if high < low => Err(format!(
            "`extract` takes the higher bit first; write `extract::<{low}, {high}>`"
        )),
        [Some(high), Some(low)] => with_width(false, Some((high - low).saturating_add(1))),
        _ => Ok(Sort::Unknown),
    }
}

fn repeated(facts: &Facts<'_>) -> Result<Sort, String> {
    let total = match (width(&facts.operands[0]), facts.indices[0]) {
        (_, Some(0)) => Some(0),
        (width, times) => width.zip(times).map(|(a, b)| a.saturating_mul(b)),
    };
    with_width(false, total)
}

fn extended(facts: &Facts<'_>) -> Result<Sort, String> {
    let signed = matches!(facts.operands[0], Sort::BitVec { signed: true, .. });
    let widths = width(&facts.operands[0]).zip(facts.indices[0]);
    with_width(signed, widths.map(|(a, b)| a.saturating_add(b)))
}

const JOINED: Shape = from_context("BitVec<all widths>", joined);
const EXTRACTED: Shape = from_context("BitVec<high - low + 1>", extracted);
const REPEATED: Shape = from_context("BitVec<width * n>", repeated);
const EXTENDED: Shape = from_context("B with n more bits", extended);

pub(super) const N_BITS: Shape = Shape::Derived {
    label: "BitVec<n>",
    rule: |facts| with_width(false, facts.indices[0]),
};

const ONE_BIT: Shape = Shape::Derived {
    label: "Bool",
    rule: |facts| has_bit(&facts.operands[0], facts.indices[0]).map(|()| Sort::Bool),
};

#[rustfmt::skip]
pub(super) const GROUP: Group = Group {
    title: "Bit-vectors",
    class: Class::Bits,
    operators: &[
        op("<< bvshl", Fixed(&[A, A]), A, "bvshl", "u << 3", "shifted left; 0 from the width on").on(&BITS)
            .smtlib("bvshl"),
        op(">>", Fixed(&[A, A]), A, "shift_right", "m >> n", "shifted right, filled with the sign if the sort has one").on(&BITS),
        op("bvlshr", Fixed(&[A, A]), A, "bvlshr", "bvlshr(u, v)", "shifted right, filled with zeros").on(&BITS)
            .smtlib("bvlshr"),
        op("bvashr", Fixed(&[A, A]), A, "bvashr", "bvashr(u, v)", "shifted right, filled with the highest bit").on(&BITS)
            .smtlib("bvashr"),
        op(".wrapping_shl", Fixed(&[A, DISTANCE]), A, "wrapping_shl", "u.wrapping_shl(9)", "`<<` by the distance modulo the width").on(&BITS),
        op(".wrapping_shr", Fixed(&[A, DISTANCE]), A, "wrapping_shr", "m.wrapping_shr(v)", "`>>` by the distance modulo the width").on(&BITS),
        op(".rotate_left ext_rotate_left", Fixed(&[A, DISTANCE]), A, "rotate_left", "u.rotate_left(v)", "rotated left").on(&BITS)
            .smtlib("ext_rotate_left").taking(&[Slot::BitVec, Slot::BitVec]).class(Class::Other).nonstandard(),
        op(".rotate_right ext_rotate_right", Fixed(&[A, DISTANCE]), A, "rotate_right", "u.rotate_right(v)", "rotated right").on(&BITS)
            .smtlib("ext_rotate_right").taking(&[Slot::BitVec, Slot::BitVec]).class(Class::Other).nonstandard(),
        op("rotate_left", Fixed(&[A]), A, "Rotate::left", "rotate_left::<3>(u)", "rotated left by `n`").on(&BITS).indexed(&["n"])
            .smtlib("rotate_left").class(Class::Other),
        op("rotate_right", Fixed(&[A]), A, "Rotate::right", "rotate_right::<3>(u)", "rotated right by `n`").on(&BITS).indexed(&["n"])
            .smtlib("rotate_right").class(Class::Other),
        op("bvnot", Fixed(&[A]), A, "bvnot", "bvnot(u)", "every bit flipped").on(&BITS)
            .smtlib("bvnot"),
        op("bvand", Many(A, 0), A, "bvand", "bvand(u, v, 15)", "and; all ones with no operands").on(&BITS)
            .smtlib("bvand"),
        op("bvor", Many(A, 0), A, "bvor", "bvor(u, v, 15)", "or; 0 with no operands").on(&BITS)
            .smtlib("bvor"),
        op("bvxor", Many(A, 0), A, "bvxor", "bvxor(u, v, 15)", "exclusive or; 0 with no operands").on(&BITS)
            .smtlib("bvxor"),
        op("bvnand", Fixed(&[A, A]), A, "bvnand", "bvnand(u, v)", "`!(u & v)`").on(&BITS)
            .smtlib("bvnand"),
        op("bvnor", Fixed(&[A, A]), A, "bvnor", "bvnor(u, v)", "`!(u | v)`").on(&BITS)
            .smtlib("bvnor"),
        op("bvxnor", Fixed(&[A, A]), A, "bvxnor", "bvxnor(u, v)", "`!(u ^ v)`").on(&BITS)
            .smtlib("bvxnor"),
        op("bvredand", Fixed(&[A]), BIT, "bvredand", "bvredand(u)", "1 if all bits are").on(&BITS)
            .smtlib("bvredand").nonstandard(),
        op("bvredor", Fixed(&[A]), BIT, "bvredor", "bvredor(u)", "1 if any bit is").on(&BITS)
            .smtlib("bvredor").nonstandard(),
        op("bvcomp", Fixed(&[A, A]), BIT, "bvcomp", "bvcomp(u, v)", "1 if they are equal").on(&BITS)
            .smtlib("bvcomp"),
        op("bvneg .wrapping_neg", Fixed(&[A]), A, "bvneg", "bvneg(u)", "the two's complement").on(&BITS)
            .smtlib("bvneg"),
        op("bvadd .wrapping_add", Many(A, 0), A, "bvadd", "bvadd(u, v, 1)", "the sum, wrapped").on(&BITS)
            .smtlib("bvadd"),
        op("bvsub .wrapping_sub", Fixed(&[A, A]), A, "bvsub", "u.wrapping_sub(v)", "the difference, wrapped").on(&BITS)
            .smtlib("bvsub").arity(LeftAssociative),
        op("bvmul .wrapping_mul", Many(A, 0), A, "bvmul", "bvmul(u, v, 3)", "the product, wrapped").on(&BITS)
            .smtlib("bvmul"),
        op(".wrapping_div", Fixed(&[A, A]), A, "wrapping_div", "m.wrapping_div(n)", "the same as `/`").on(&BITS),
        op(".wrapping_rem", Fixed(&[A, A]), A, "wrapping_rem", "m.wrapping_rem(n)", "the same as `%`").on(&BITS),
        op(".wrapping_abs", Fixed(&[A]), A, "wrapping_abs", "m.wrapping_abs()", "the same as `abs`").on(&BITS),
        op(".saturating_add", Fixed(&[A, A]), A, "saturating_add", "u.saturating_add(v)", "the sum, held within the sort's range").on(&BITS),
        op(".saturating_sub", Fixed(&[A, A]), A, "saturating_sub", "u.saturating_sub(v)", "the difference, held within the sort's range").on(&BITS),
        op(".saturating_mul", Fixed(&[A, A]), A, "saturating_mul", "m.saturating_mul(n)", "the product, held within the sort's range").on(&BITS),
        op("bvudiv", Fixed(&[A, A]), A, "bvudiv", "bvudiv(u, v)", "the unsigned quotient; all ones if the divisor is 0").on(&BITS)
            .smtlib("bvudiv bvudiv_i"),
        op("bvurem", Fixed(&[A, A]), A, "bvurem", "bvurem(u, v)", "the unsigned remainder; the dividend if the divisor is 0").on(&BITS)
            .smtlib("bvurem bvurem_i"),
        op("bvsdiv", Fixed(&[A, A]), A, "bvsdiv", "bvsdiv(m, n)", "the signed quotient, rounded towards zero").on(&BITS)
            .smtlib("bvsdiv bvsdiv_i"),
        op("bvsrem", Fixed(&[A, A]), A, "bvsrem", "bvsrem(m, n)", "the signed remainder, with the sign of the dividend").on(&BITS)
            .smtlib("bvsrem bvsrem_i"),
        op("bvsmod", Fixed(&[A, A]), A, "bvsmod", "bvsmod(m, n)", "the signed remainder, with the sign of the divisor").on(&BITS)
            .smtlib("bvsmod bvsmod_i"),
        op("bvult", Fixed(&[A, A]), BOOL, "bvult", "bvult(u, v)", "unsigned `<`").on(&BITS)
            .smtlib("bvult"),
        op("bvule", Fixed(&[A, A]), BOOL, "bvule", "bvule(u, v)", "unsigned `<=`").on(&BITS)
            .smtlib("bvule"),
        op("bvugt", Fixed(&[A, A]), BOOL, "bvugt", "bvugt(u, v)", "unsigned `>`").on(&BITS)
            .smtlib("bvugt"),
        op("bvuge", Fixed(&[A, A]), BOOL, "bvuge", "bvuge(u, v)", "unsigned `>=`").on(&BITS)
            .smtlib("bvuge"),
        op("bvslt", Fixed(&[A, A]), BOOL, "bvslt", "bvslt(m, n)", "signed `<`").on(&BITS)
            .smtlib("bvslt"),
        op("bvsle", Fixed(&[A, A]), BOOL, "bvsle", "bvsle(m, n)", "signed `<=`").on(&BITS)
            .smtlib("bvsle"),
        op("bvsgt", Fixed(&[A, A]), BOOL, "bvsgt", "bvsgt(m, n)", "signed `>`").on(&BITS)
            .smtlib("bvsgt"),
        op("bvsge", Fixed(&[A, A]), BOOL, "bvsge", "bvsge(m, n)", "signed `>=`").on(&BITS)
            .smtlib("bvsge"),
        op("add_overflows .add_overflows", Fixed(&[A, A]), BOOL, "add_overflows", "u.add_overflows(v)", "the true sum is outside the sort's range").on(&BITS),
        op("sub_overflows .sub_overflows", Fixed(&[A, A]), BOOL, "sub_overflows", "u.sub_overflows(v)", "the true difference is outside the sort's range").on(&BITS),
        op("mul_overflows .mul_overflows", Fixed(&[A, A]), BOOL, "mul_overflows", "m.mul_overflows(n)", "the true product is outside the sort's range").on(&BITS),
        op("div_overflows .div_overflows", Fixed(&[A, A]), BOOL, "div_overflows", "m.div_overflows(n)", "the least signed value is divided by -1").on(&BITS),
        op("neg_overflows .neg_overflows", Fixed(&[A]), BOOL, "neg_overflows", "m.neg_overflows()", "the true negative is outside the sort's range").on(&BITS),
        op("bvuaddo", Fixed(&[A, A]), BOOL, "bvuaddo", "bvuaddo(u, v)", "unsigned `add_overflows`").on(&BITS)
            .smtlib("bvuaddo"),
        op("bvsaddo", Fixed(&[A, A]), BOOL, "bvsaddo", "bvsaddo(m, n)", "signed `add_overflows`").on(&BITS)
            .smtlib("bvsaddo"),
        op("bvusubo", Fixed(&[A, A]), BOOL, "bvusubo", "bvusubo(u, v)", "unsigned `sub_overflows`").on(&BITS)
            .smtlib("bvusubo"),
        op("bvssubo", Fixed(&[A, A]), BOOL, "bvssubo", "bvssubo(m, n)", "signed `sub_overflows`").on(&BITS)
            .smtlib("bvssubo"),
        op("bvumulo", Fixed(&[A, A]), BOOL, "bvumulo", "bvumulo(u, v)", "unsigned `mul_overflows`").on(&BITS)
            .smtlib("bvumulo"),
        op("bvsmulo", Fixed(&[A, A]), BOOL, "bvsmulo", "bvsmulo(m, n)", "signed `mul_overflows`").on(&BITS)
            .smtlib("bvsmulo"),
        op("bvsdivo", Fixed(&[A, A]), BOOL, "bvsdivo", "bvsdivo(m, n)", "signed `div_overflows`").on(&BITS)
            .smtlib("bvsdivo"),
        op("bvnego", Fixed(&[A]), BOOL, "bvnego", "bvnego(m)", "signed `neg_overflows`").on(&BITS)
            .smtlib("bvnego"),
        op(".count_ones", Fixed(&[A]), U32, "count_ones", "u.count_ones()", "how many bits are 1").on(&BITS),
        op(".count_zeros", Fixed(&[A]), U32, "count_zeros", "u.count_zeros()", "how many bits are 0").on(&BITS),
        op(".leading_zeros", Fixed(&[A]), U32, "leading_zeros", "u.leading_zeros()", "the zeros above the highest 1").on(&BITS),
        op(".leading_ones", Fixed(&[A]), U32, "leading_ones", "u.leading_ones()", "the ones above the highest 0").on(&BITS),
        op(".trailing_zeros", Fixed(&[A]), U32, "trailing_zeros", "u.trailing_zeros()", "the zeros below the lowest 1").on(&BITS),
        op(".trailing_ones", Fixed(&[A]), U32, "trailing_ones", "u.trailing_ones()", "the ones below the lowest 0").on(&BITS),
        op(".is_power_of_two", Fixed(&[A]), BOOL, "is_power_of_two", "u.is_power_of_two()", "it is above 0, and just one bit is 1").on(&BITS),
        op(".reverse_bits", Fixed(&[A]), A, "reverse_bits", "u.reverse_bits()", "the bits in the opposite order").on(&BITS),
        op(".swap_bytes", Fixed(&[A]), A, "swap_bytes", "u.swap_bytes()", "the bytes in the opposite order").on(&BITS).with_rule("whole_bytes"),
        op("bit .bit", Fixed(&[B]), ONE_BIT, "Bit::of", "u.bit::<7>()", "bit `n` is 1; the lowest is bit 0").indexed(&["n"]).with_rule("Bit::rule"),
        op("concat", Folded(B, "join_bits"), JOINED, "concat_bits", "concat(u, m, v)", "joined, with the first operand highest").with_rule("concatenates")
            .smtlib("concat").class(Class::Other),
        op("extract", Fixed(&[B]), EXTRACTED, "ExtractBits::of", "extract::<7, 4>(u)", "the bits from `high` down to `low`").indexed(&["high", "low"]).with_rule("ExtractBits::rule")
            .smtlib("extract").class(Class::Other),
        op("repeat", Fixed(&[B]), REPEATED, "RepeatBits::of", "repeat::<3>(u)", "`n` copies, joined").indexed(&["n"]).with_rule("RepeatBits::rule")
            .smtlib("repeat").class(Class::Other),
        op("zero_extend", Fixed(&[B]), EXTENDED, "ZeroExtend::of", "zero_extend::<4>(u)", "with `n` zeros on top").indexed(&["n"]).with_rule("ZeroExtend::rule")
            .smtlib("zero_extend").class(Class::Other),
        op("sign_extend", Fixed(&[B]), EXTENDED, "SignExtend::of", "sign_extend::<4>(m)", "with `n` copies of the highest bit on top").indexed(&["n"]).with_rule("SignExtend::rule")
            .smtlib("sign_extend").class(Class::Other),
        op("ubv_to_int bv2nat bv2int", Fixed(&[A]), INT, "ubv_to_int", "bv2nat(u)", "the bits as an unsigned number").on(&BITS)
            .smtlib("bv2nat bv2int ubv_to_int").class(Class::IntegerBits).nonstandard(),
        op("sbv_to_int", Fixed(&[A]), INT, "sbv_to_int", "sbv_to_int(m)", "the bits as a signed number").on(&BITS)
            .smtlib("sbv_to_int").class(Class::IntegerBits),
        op("int_to_bv int2bv", Fixed(&[INT]), N_BITS, "IntToBits::of", "int2bv::<5>(i)", "the low `n` bits").indexed(&["n"])
            .smtlib("int2bv int_to_bv").class(Class::IntegerBits).nonstandard(),
        smtlib_only("bvumul_noovfl", Fixed(&[A, A]), BOOL, "the unsigned product is in range").on(&BITS).nonstandard(),
        smtlib_only("bvsmul_noovfl", Fixed(&[A, A]), BOOL, "the signed product is not above the range").on(&BITS).nonstandard(),
        smtlib_only("bvsmul_noudfl", Fixed(&[A, A]), BOOL, "the signed product is not below the range").on(&BITS).nonstandard(),
    ],
};
