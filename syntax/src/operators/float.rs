//! Floats.

use super::Arity::Chainable;
use super::Operands::Fixed;
use super::arithmetic::NUMERIC;
use super::bitvec::{B, BIT, N_BITS, U32, from_context, width, with_width};
use super::{A, BOOL, Class, Facts, Family, Group, REAL, Shape, Slot, op, smtlib_only};
use crate::sort::Sort;

const FLOATS: Family = Family {
    slot: Slot::Float,
    members: "floats",
    has: |sort| matches!(sort, Sort::Float(_)),
};

const MODE: Shape = Shape::Is(&Sort::RoundingMode);
const F32: Shape = Shape::Is(&Sort::Float(Some((8, 24))));
const F64: Shape = Shape::Is(&Sort::Float(Some((11, 53))));
const U64: Shape = Shape::Is(&Sort::bits(false, 64));

/// The sort of a result, if its format is known.
fn with_format(exponent: Option<u128>, significand: Option<u128>) -> Result<Sort, String> {
    let size = |what, bits: Option<u128>, least: u32, most: u32| {
        let checked = bits.map(|bits| {
            let size = u32::try_from(bits)
                .ok()
                .filter(|size| (least..=most).contains(size));
            size.ok_or_else(|| {
                format!("the {what} of a float has {least} to {most} bits, not {bits}")
            })
        });
        checked.transpose()
    };
    let format =
        size("exponent", exponent, 2, 63)?.zip(size("significand", significand, 3, 1 << 24)?);
    Ok(format.map_or(Sort::Unknown, |format| Sort::Float(Some(format))))
}

fn encoded_width(sort: &Sort) -> Option<u128> {
    match sort {
        Sort::Float(Some((exponent, significand))) => Some((exponent + significand).into()),
        _ => None,
    }
}

fn encoded(facts: &Facts<'_>) -> Result<Sort, String> {
    with_width(false, encoded_width(&facts.operands[0]))
}

fn decoded(facts: &Facts<'_>) -> Result<Sort, String> {
    let sort = with_format(facts.indices[0], facts.indices[1])?;
    match (encoded_width(&sort), width(&facts.operands[0])) {
        (Some(wanted), Some(found)) if wanted != found => Err(format!(
            "`to_fp` needs {wanted} bits for `{sort}`, found {found}"
        )),
        _ => Ok(sort),
    }
}

fn from_fields(facts: &Facts<'_>) -> Result<Sort, String> {
    let significand = width(&facts.operands[2]).map(|fraction| fraction + 1);
    with_format(width(&facts.operands[1]), significand)
}

const fn derived(label: &'static str, rule: super::SortRule) -> Shape {
    Shape::Derived { label, rule }
}

const FORMAT: Shape = derived("Float<e, s>", |facts| {
    with_format(facts.indices[0], facts.indices[1])
});
const DECODED: Shape = derived("Float<e, s>", decoded);
const N_SIGNED_BITS: Shape = derived("SBitVec<n>", |facts| with_width(true, facts.indices[0]));
const STANDARD_BITS: Shape = derived("BitVec<e + s>", encoded);
const ENCODED: Shape = from_context("BitVec<e + s>", encoded);
const FROM_FIELDS: Shape = from_context("Float<e, s>", from_fields);

#[rustfmt::skip]
pub(super) const GROUP: Group = Group {
    title: "Floats",
    class: Class::Floats,
    operators: &[
        op(".sqrt", Fixed(&[A]), A, "sqrt", "f.sqrt()", "the square root, rounded to nearest").on(&FLOATS),
        op(".mul_add", Fixed(&[A, A, A]), A, "mul_add", "f.mul_add(g, 1.0)", "`f * g + 1.0`, rounded to nearest once").on(&FLOATS),
        op(".copysign", Fixed(&[A, A]), A, "copysign", "f.copysign(g)", "`f` with the sign of `g`").on(&FLOATS),
        op("fp::abs", Fixed(&[A]), A, "fp_abs", "fp::abs(f)", "the absolute value").on(&FLOATS)
            .smtlib("fp.abs"),
        op("fp::neg", Fixed(&[A]), A, "fp_neg", "fp::neg(f)", "the negative").on(&FLOATS)
            .smtlib("fp.neg"),
        op("fp::add", Fixed(&[MODE, A, A]), A, "fp_add", "fp::add(rm, f, g)", "the sum").on(&FLOATS)
            .smtlib("fp.add"),
        op("fp::sub", Fixed(&[MODE, A, A]), A, "fp_sub", "fp::sub(RTZ, f, g)", "the difference").on(&FLOATS)
            .smtlib("fp.sub"),
        op("fp::mul", Fixed(&[MODE, A, A]), A, "fp_mul", "fp::mul(rm, f, g)", "the product").on(&FLOATS)
            .smtlib("fp.mul").class(Class::FloatCircuit),
        op("fp::div", Fixed(&[MODE, A, A]), A, "fp_div", "fp::div(rm, f, g)", "the quotient").on(&FLOATS)
            .smtlib("fp.div").class(Class::FloatCircuit),
        op("fp::fma", Fixed(&[MODE, A, A, A]), A, "fp_fma", "fp::fma(rm, f, g, 1.0)", "`f * g + 1.0`, rounded once").on(&FLOATS)
            .smtlib("fp.fma").class(Class::FloatCircuit),
        op("fp::sqrt", Fixed(&[MODE, A]), A, "fp_sqrt", "fp::sqrt(rm, f)", "the square root").on(&FLOATS)
            .smtlib("fp.sqrt").class(Class::FloatCircuit),
        op("fp::rem", Fixed(&[A, A]), A, "fp_rem", "fp::rem(f, g)", "IEEE's remainder, whose quotient is rounded to nearest").on(&FLOATS)
            .smtlib("fp.rem").class(Class::FloatCircuit),
        op("fp::roundToIntegral", Fixed(&[MODE, A]), A, "fp_round", "fp::roundToIntegral(rm, f)", "rounded to a whole number").on(&FLOATS)
            .smtlib("fp.roundToIntegral"),
        op("fp::min", Fixed(&[A, A]), A, "fp_min", "fp::min(f, g)", "the lesser; of 0.0 and -0.0, either").on(&FLOATS)
            .smtlib("fp.min"),
        op("fp::max", Fixed(&[A, A]), A, "fp_max", "fp::max(f, g)", "the greater; of 0.0 and -0.0, either").on(&FLOATS)
            .smtlib("fp.max"),
        op("fp::eq", Fixed(&[A, A]), BOOL, "fp_eq", "fp::eq(f, g)", "the same as `==`").on(&FLOATS)
            .smtlib("fp.eq").arity(Chainable),
        op("fp::lt", Fixed(&[A, A]), BOOL, "fp_lt", "fp::lt(f, g)", "the same as `<`").on(&FLOATS)
            .smtlib("fp.lt").arity(Chainable),
        op("fp::leq", Fixed(&[A, A]), BOOL, "fp_leq", "fp::leq(f, g)", "the same as `<=`").on(&FLOATS)
            .smtlib("fp.leq").arity(Chainable),
        op("fp::gt", Fixed(&[A, A]), BOOL, "fp_gt", "fp::gt(f, g)", "the same as `>`").on(&FLOATS)
            .smtlib("fp.gt").arity(Chainable),
        op("fp::geq", Fixed(&[A, A]), BOOL, "fp_geq", "fp::geq(f, g)", "the same as `>=`").on(&FLOATS)
            .smtlib("fp.geq").arity(Chainable),
        op("fp::isNaN .is_nan", Fixed(&[A]), BOOL, "is_nan", "f.is_nan()", "it is NaN").on(&FLOATS)
            .smtlib("fp.isNaN"),
        op("fp::isInfinite .is_infinite", Fixed(&[A]), BOOL, "is_infinite", "f.is_infinite()", "it is one of the infinities").on(&FLOATS)
            .smtlib("fp.isInfinite"),
        op(".is_finite", Fixed(&[A]), BOOL, "is_finite", "f.is_finite()", "it is neither NaN nor infinite").on(&FLOATS),
        op("fp::isZero", Fixed(&[A]), BOOL, "is_zero", "fp::isZero(f)", "it is 0.0 or -0.0").on(&FLOATS)
            .smtlib("fp.isZero"),
        op("fp::isNormal .is_normal", Fixed(&[A]), BOOL, "is_normal", "f.is_normal()", "it is finite, and neither zero nor subnormal").on(&FLOATS)
            .smtlib("fp.isNormal"),
        op("fp::isSubnormal .is_subnormal", Fixed(&[A]), BOOL, "is_subnormal", "f.is_subnormal()", "it lies between zero and the normal floats").on(&FLOATS)
            .smtlib("fp.isSubnormal"),
        op("fp::isNegative .is_sign_negative", Fixed(&[A]), BOOL, "is_negative", "f.is_sign_negative()", "it is -0.0 or below").on(&FLOATS)
            .smtlib("fp.isNegative"),
        op("fp::isPositive", Fixed(&[A]), BOOL, "is_positive", "fp::isPositive(f)", "it is 0.0 or above").on(&FLOATS)
            .smtlib("fp.isPositive"),
        op(".is_sign_positive", Fixed(&[A]), BOOL, "is_sign_positive", "f.is_sign_positive()", "it is 0.0 or above, or NaN").on(&FLOATS),
        op("to_fp", Fixed(&[MODE, Shape::Own(&NUMERIC)]), FORMAT, "ToFloat::rounded", "to_fp::<5, 11>(rm, x)", "the number, rounded; a bit-vector counts as signed").indexed(&["e", "s"])
            .smtlib("to_fp").taking(&[Slot::Mode, Slot::Roundable]),
        op("to_fp_unsigned", Fixed(&[MODE, B]), FORMAT, "ToFloat::unsigned", "to_fp_unsigned::<5, 11>(rm, u)", "the unsigned number, rounded").indexed(&["e", "s"])
            .smtlib("to_fp_unsigned"),
        op("fp::to_ubv", Fixed(&[MODE, A]), N_BITS, "FloatToBits::unsigned", "fp::to_ubv::<8>(rm, f)", "rounded to an unsigned number; anything if out of range").on(&FLOATS).indexed(&["n"])
            .smtlib("fp.to_ubv"),
        op("fp::to_sbv", Fixed(&[MODE, A]), N_SIGNED_BITS, "FloatToBits::signed", "fp::to_sbv::<8>(rm, f)", "rounded to a signed number; anything if out of range").on(&FLOATS).indexed(&["n"])
            .smtlib("fp.to_sbv"),
        op("fp::to_real", Fixed(&[A]), REAL, "fp_to_real", "fp::to_real(f)", "the exact value; anything if it is not finite").on(&FLOATS)
            .smtlib("fp.to_real"),
        op(".to_bits", Fixed(&[A]), STANDARD_BITS, "to_bits", "f.to_bits()", "the encoding of a half, bfloat16, single, double or quadruple float").on(&FLOATS),
        op("fp::to_ieee_bv", Fixed(&[Shape::Own(&FLOATS)]), ENCODED, "to_ieee_bv", "fp::to_ieee_bv(f)", "the encoding, in any format").with_rule("encodes")
            .smtlib("fp.to_ieee_bv to_ieee_bv").nonstandard(),
        op("f32::from_bits", Fixed(&[U32]), F32, "f32_from_bits", "f32::from_bits(u as u32)", "the `f32` with this encoding"),
        op("f64::from_bits", Fixed(&[U64]), F64, "f64_from_bits", "f64::from_bits(u as u64)", "the `f64` with this encoding"),
        op("to_fp", Fixed(&[B]), DECODED, "ToFloat::from_bits", "to_fp::<3, 5>(u)", "the float with this encoding").indexed(&["e", "s"]).with_rule("ToFloat::rule")
            .smtlib("to_fp"),
        op("fp", Fixed(&[BIT, B, B]), FROM_FIELDS, "from_fields", "fp(1, u, v)", "the float with this sign, exponent and fraction")
            .smtlib("fp"),
        smtlib_only("roundNearestTiesToEven RNE", Fixed(&[]), MODE, "to nearest, and from halfway to even; a literal in `smt!`").class(Class::Other),
        smtlib_only("roundNearestTiesToAway RNA", Fixed(&[]), MODE, "to nearest, and from halfway away from zero; a literal in `smt!`").class(Class::Other),
        smtlib_only("roundTowardPositive RTP", Fixed(&[]), MODE, "up; a literal in `smt!`").class(Class::Other),
        smtlib_only("roundTowardNegative RTN", Fixed(&[]), MODE, "down; a literal in `smt!`").class(Class::Other),
        smtlib_only("roundTowardZero RTZ", Fixed(&[]), MODE, "towards zero; a literal in `smt!`").class(Class::Other),
        smtlib_only("NaN", Fixed(&[]), FORMAT, "not a number").indexed(&["e", "s"]).class(Class::Other),
        smtlib_only("+oo", Fixed(&[]), FORMAT, "positive infinity").indexed(&["e", "s"]).class(Class::Other),
        smtlib_only("-oo", Fixed(&[]), FORMAT, "negative infinity").indexed(&["e", "s"]).class(Class::Other),
        smtlib_only("+zero", Fixed(&[]), FORMAT, "0.0").indexed(&["e", "s"]).class(Class::Other),
        smtlib_only("-zero", Fixed(&[]), FORMAT, "-0.0").indexed(&["e", "s"]).class(Class::Other),
    ],
};
