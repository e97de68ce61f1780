//! Every float operator in every rounding mode agrees with `rustc_apfloat`, a port of LLVM's
//! software floats that shares no code with Z3.
//!
//! `Z3_DSL_FLOAT_CASES=2000` runs that many random cases of each operator, format and mode.

mod checking;
mod reference;
mod regressions;

use std::cmp::Ordering::{Equal, Greater, Less};

use rustc_apfloat::ieee::{BFloat, Double, Half, Quad, Single};
use rustc_apfloat::{Float as Soft, FloatConvert, Round, Status};
use z3_dsl::DynTerm;

use checking::{Operator, Through};
use reference::{
    Custom, exact_value, float, indices, integers, narrow, square_root, triples, widen,
};

fn arithmetic<F>(through: Through)
where
    F: FloatConvert<Quad>,
    Quad: FloatConvert<F>,
{
    let triples = triples::<F>(through.case_count());
    let rounds = |name, arity: usize, reference: fn([F; 3], Round) -> F| {
        Operator::new(name, &[], through).check_in_every_mode(&triples, |&operands, mode| {
            let result = float(reference(operands, mode));
            Some((operands.map(float)[..arity].to_vec(), result))
        });
    };
    rounds("fp.add", 2, |[a, b, _], mode| a.add_r(b, mode).value);
    rounds("fp.sub", 2, |[a, b, _], mode| a.sub_r(b, mode).value);
    rounds("fp.mul", 2, |[a, b, _], mode| a.mul_r(b, mode).value);
    rounds("fp.div", 2, |[a, b, _], mode| a.div_r(b, mode).value);
    rounds("fp.fma", 3, |[a, b, c], mode| a.mul_add_r(b, c, mode).value);
    rounds("fp.sqrt", 1, |[a, ..], mode| {
        narrow(square_root(widen(a)), mode)
    });
    rounds("fp.roundToIntegral", 1, |[a, ..], mode| {
        narrow(widen(a).round_to_integral(mode).value, mode)
    });
}

fn operators_without_a_mode<F>(through: Through)
where
    F: FloatConvert<Quad>,
    Quad: FloatConvert<F>,
{
    let triples = triples::<F>(through.case_count());
    let check = |name, arity: usize, reference: &dyn Fn(F, F) -> Option<DynTerm>| {
        Operator::new(name, &[], through).check(&triples, |&[a, b, _]| {
            Some(([a, b].map(float)[..arity].to_vec(), reference(a, b)?))
        });
    };
    check("fp.abs", 1, &|a, _| Some(float(a.abs())));
    check("fp.neg", 1, &|a, _| Some(float(-a)));
    check("fp.rem", 2, &|a, b| {
        Some(float::<F>(narrow(
            widen(a).ieee_rem(widen(b)).value,
            Round::TowardZero,
        )))
    });
    // SMT-LIB leaves the choice between two zeros open.
    let is_specified = |a: F, b: F| !a.is_zero() || !b.is_zero();
    check("fp.min", 2, &|a, b| {
        is_specified(a, b).then(|| float(a.min(b)))
    });
    check("fp.max", 2, &|a, b| {
        is_specified(a, b).then(|| float(a.max(b)))
    });
    check("fp.to_ieee_bv", 1, &|a, _| {
        (!a.is_nan()).then(|| reference::bits(a.to_bits(), F::BITS))
    });
    for (name, orders) in [
        ("fp.eq", &[Equal][..]),
        ("fp.lt", &[Less]),
        ("fp.leq", &[Less, Equal]),
        ("fp.gt", &[Greater]),
        ("fp.geq", &[Greater, Equal]),
    ] {
        check(name, 2, &|a, b| {
            let order = a.partial_cmp(&b);
            Some(DynTerm::bool(
                order.is_some_and(|order| orders.contains(&order)),
            ))
        });
    }
    let classes = [
        ("fp.isNormal", F::is_normal as fn(F) -> bool),
        ("fp.isSubnormal", F::is_denormal),
        ("fp.isZero", F::is_zero),
        ("fp.isInfinite", F::is_infinite),
        ("fp.isNaN", F::is_nan),
        ("fp.isNegative", |a| a.is_negative() && !a.is_nan()),
        ("fp.isPositive", |a| !a.is_negative() && !a.is_nan()),
    ];
    for (name, holds) in classes {
        check(name, 1, &|a, _| Some(DynTerm::bool(holds(a))));
    }
}

fn conversion<From: FloatConvert<To>, To: Soft>(through: Through) {
    let operator = Operator::new("to_fp", &indices::<To>(), through);
    operator.check_in_every_mode(&triples::<From>(through.case_count()), |&[a, ..], mode| {
        Some((vec![float(a)], float(a.convert_r(mode, &mut false).value)))
    });
}

fn bit_vector_conversions<F: Soft>(width: u8, through: Through) {
    let bits = |value: u128| reference::bits(value, width.into());
    let integers = integers(through.case_count(), width);
    let from = |name| Operator::new(name, &indices::<F>(), through);
    from("to_fp_unsigned").check_in_every_mode(&integers, |&n, mode| {
        Some((vec![bits(n)], float(F::from_u128_r(n, mode).value)))
    });
    from("to_fp").check_in_every_mode(&integers, |&n, mode| {
        let signed = n.cast_signed() << (128 - width) >> (128 - width);
        Some((vec![bits(n)], float(F::from_i128_r(signed, mode).value)))
    });

    // SMT-LIB leaves the result open where it is out of range.
    let floats = triples::<F>(through.case_count());
    let to = |name| Operator::new(name, &[width.into()], through);
    to("fp.to_ubv").check_in_every_mode(&floats, |&[a, ..], mode| {
        let whole = a.to_u128_r(width.into(), mode, &mut false);
        (whole.status != Status::INVALID_OP).then(|| (vec![float(a)], bits(whole.value)))
    });
    to("fp.to_sbv").check_in_every_mode(&floats, |&[a, ..], mode| {
        let whole = a.to_i128_r(width.into(), mode, &mut false);
        let result = bits(whole.value.cast_unsigned());
        (whole.status != Status::INVALID_OP).then(|| (vec![float(a)], result))
    });
}

/// The reals are the values of `Wide`, a format with more range and precision than `F`.
fn real_conversions<Wide: FloatConvert<F>, F: Soft>(through: Through) {
    let operator = Operator::new("to_fp", &indices::<F>(), through);
    operator.check_in_every_mode(&triples::<Wide>(through.case_count()), |&[a, ..], mode| {
        // The real zero has no sign.
        let a = if a.is_zero() { Wide::ZERO } else { a };
        Some((
            vec![exact_value(a)?],
            float(a.convert_r(mode, &mut false).value),
        ))
    });
    let floats = triples::<F>(through.case_count());
    Operator::new("fp.to_real", &[], through)
        .check(&floats, |&[a, ..]| Some((vec![float(a)], exact_value(a)?)));
}

macro_rules! tests {
    ($($name:ident: $($check:expr),+;)*) => {$(
        #[test]
        fn $name() {
            $($check;)+
        }
    )*};
}

use Through::{Circuit, Solver};

tests! {
    half_arithmetic_in_the_solver: arithmetic::<Half>(Solver);
    half_arithmetic: arithmetic::<Half>(Circuit);
    single_arithmetic: arithmetic::<Single>(Circuit);
    double_arithmetic: arithmetic::<Double>(Circuit);
    bfloat_arithmetic: arithmetic::<BFloat>(Circuit);
    short_exponent_arithmetic: arithmetic::<Custom<2, 6>>(Circuit);
    short_significand_arithmetic: arithmetic::<Custom<5, 3>>(Circuit);
    modeless_operators_in_the_solver: operators_without_a_mode::<Custom<3, 5>>(Solver);
    modeless_operators:
        operators_without_a_mode::<Half>(Circuit),
        operators_without_a_mode::<Single>(Circuit),
        operators_without_a_mode::<Double>(Circuit),
        operators_without_a_mode::<Custom<2, 6>>(Circuit),
        operators_without_a_mode::<Custom<5, 3>>(Circuit);
    narrowing_in_the_solver: conversion::<Single, Half>(Solver);
    narrowing:
        conversion::<Double, Single>(Circuit),
        conversion::<Single, Half>(Circuit),
        conversion::<Single, BFloat>(Circuit),
        conversion::<BFloat, Half>(Circuit),
        conversion::<Half, Custom<3, 5>>(Circuit),
        conversion::<Half, Custom<2, 6>>(Circuit),
        conversion::<Custom<5, 3>, Custom<4, 8>>(Circuit);
    widening:
        conversion::<Single, Double>(Circuit),
        conversion::<Half, BFloat>(Circuit),
        conversion::<Custom<2, 6>, Custom<3, 5>>(Circuit),
        conversion::<Custom<2, 6>, Custom<5, 3>>(Circuit),
        conversion::<Custom<2, 100>, Half>(Circuit),
        conversion::<Custom<3, 5>, Single>(Circuit);
    bit_vectors_in_the_solver: bit_vector_conversions::<Half>(16, Solver);
    bit_vectors:
        bit_vector_conversions::<Single>(32, Circuit),
        bit_vector_conversions::<Double>(64, Circuit),
        bit_vector_conversions::<Single>(8, Circuit),
        bit_vector_conversions::<Half>(32, Circuit);
    bit_vectors_of_unusual_proportions:
        bit_vector_conversions::<Half>(2, Circuit),
        bit_vector_conversions::<Half>(17, Circuit),
        bit_vector_conversions::<Custom<2, 6>>(4, Circuit),
        bit_vector_conversions::<Custom<3, 5>>(6, Circuit),
        bit_vector_conversions::<Custom<5, 3>>(16, Circuit);
    reals_in_the_solver: real_conversions::<Custom<4, 8>, Custom<3, 5>>(Solver);
    reals:
        real_conversions::<Custom<6, 14>, Half>(Circuit),
        real_conversions::<Custom<9, 28>, Single>(Circuit),
        real_conversions::<Custom<4, 9>, Custom<2, 6>>(Circuit);
}
