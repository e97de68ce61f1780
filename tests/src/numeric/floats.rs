//! Operators on floats give what Rust's floats give.
#![allow(clippy::float_cmp, reason = "the results must be exact")]

use proptest::prelude::{Strategy, any};
use z3_dsl::prelude::*;

use super::agreement::{Through, agree, pairs};
use crate::support::{assert_valid, model_of, status_of, value};

macro_rules! like_rust {
    ($($test:ident: $type:ident, $bits:ty;)*) => {$(
        #[test]
        fn $test() {
            let tiny = $type::from_bits(1);
            let edges = [
                0.0, -0.0, 1.0, -1.5, 2.5, 0.5, -0.1, 7.0, tiny, -3.0 * tiny, $type::MIN_POSITIVE,
                $type::MAX, $type::INFINITY, $type::NEG_INFINITY, $type::NAN,
            ];
            let mut pairs = pairs(&edges, 40, &any::<$bits>().prop_map($type::from_bits));
            pairs.extend(self::pairs(&[], 40, &(-100.0..100.0 as $type)));
            pairs.retain(|(a, b)| [a, b].iter().all(|x| !x.is_nan() || x.to_bits() == $type::NAN.to_bits()));
            let float = |number: $type| Term::from(number);
            let bits = |number: $bits| Term::from(number);
            // Rust leaves the choice between two zeros open.
            let differ = |a: $type, b: $type| a != 0.0 || b != 0.0;
            agree! { pairs, float, Through::Evaluator, |a, b|
                [a + b] => float(a + b);
                [a - b] => float(a - b);
                [a * b] => float(a * b);
                [a / b] => float(a / b);
                [a % b] => float(a % b);
                [a.mul_add(b, a)] => float(a.mul_add(b, a));
                [a.min(b)] => differ(a, b).then(|| float(a.min(b)));
                [a.max(b)] => differ(a, b).then(|| float(a.max(b)));
                [fp::min(a, b)] => differ(a, b).then(|| float(a.min(b)));
                [fp::max(a, b)] => differ(a, b).then(|| float(a.max(b)));
                [a.clamp(-1.0, b)] => (b >= -1.0).then(|| float(a.clamp(-1.0, b)));
                [a.copysign(b)] => float(a.copysign(b));
                [a == b] => Term::from(a == b);
                [a != b] => Term::from(a != b);
                [a < b] => Term::from(a < b);
                [a <= b] => Term::from(a <= b);
                [a > b] => Term::from(a > b);
                [a >= b] => Term::from(a >= b);
                [eq(a, b)] => Term::from(a.to_bits() == b.to_bits());
                [-a] => float(-a);
                [a.abs()] => float(a.abs());
                [a.sqrt()] => float(a.sqrt());
                [a.signum()] => float(a.signum());
                [a.floor()] => float(a.floor());
                [a.ceil()] => float(a.ceil());
                [a.trunc()] => float(a.trunc());
                [a.round()] => float(a.round());
                [a.round_ties_even()] => float(a.round_ties_even());
                [a.is_nan()] => Term::from(a.is_nan());
                [a.is_finite()] => Term::from(a.is_finite());
                [a.is_infinite()] => Term::from(a.is_infinite());
                [a.is_normal()] => Term::from(a.is_normal());
                [a.is_subnormal()] => Term::from(a.is_subnormal());
                [a.is_sign_negative()] => Term::from(a.is_sign_negative());
                [a.is_sign_positive()] => Term::from(a.is_sign_positive());
                [a.to_bits()] => bits(a.to_bits());
                [$type::from_bits(a.to_bits())] => float(a);
            }
        }
    )*};
}

like_rust! {
    f32_is_like_rust: f32, u32;
    f64_is_like_rust: f64, u64;
}

/// Circuits for `f32` take seconds, so this uses a small format, for which `f64` computes exactly
/// enough that rounding twice does no harm.
#[test]
fn the_solver_computes_as_rust_does() {
    type Small = Float<3, 5>;
    let small = |number: f64| -> Term<Small> { smt!(number as Small) };
    let decoded = any::<u8>().prop_map(|bits| value(&smt!(to_fp::<3, 5>(bits as u8))));
    let tiny = 1.0 / 64.0;
    let edges = [
        0.0,
        -0.0,
        1.0,
        -1.5,
        2.5,
        0.5,
        tiny,
        -3.0 * tiny,
        15.5,
        f64::INFINITY,
        f64::NAN,
    ];
    let pairs = pairs(&edges, 150, &decoded);
    let byte = |number: u8| Term::from(number);
    agree! { pairs, small, Through::SolverToo, |a, b|
        [a + b] => small(a + b);
        [a - b] => small(a - b);
        [a * b] => small(a * b);
        [a / b] => small(a / b);
        [a % b] => small(a % b);
        [a.mul_add(b, a)] => small(a.mul_add(b, a));
        [a.sqrt()] => small(a.sqrt());
        [a.floor()] => small(a.floor());
        [a.ceil()] => small(a.ceil());
        [a.trunc()] => small(a.trunc());
        [a.round()] => small(a.round());
        [a.round_ties_even()] => small(a.round_ties_even());
        [a < b] => Term::from(a < b);
        [a == b] => Term::from(a == b);
        [a.is_sign_negative()] => Term::from(a.is_sign_negative());
        [to_fp::<3, 5>(fp::to_ieee_bv(a) as u8)] => small(a);
        [a as BitVec<3> as u8] => byte(if a.is_nan() { 0 } else { (0..8).rfind(|&n| f64::from(n) <= a).unwrap_or(0) });
    }
}

#[test]
fn rounding_modes_choose_the_neighbour() {
    let third = 1.0_f32 / 3.0;
    for (mode, quotient, whole) in [
        (RNE, third, -2.0),
        (RNA, third, -3.0),
        (RTP, third, -2.0),
        (RTN, third.next_down(), -3.0),
        (RTZ, third.next_down(), -2.0),
    ] {
        assert_eq!(value::<f32, _>(&smt!(fp::div(mode, 1f32, 3))), quotient);
        assert_eq!(
            value::<f32, _>(&smt!(to_fp::<8, 24>(mode, 1.0 / 3.0))),
            quotient
        );
        assert_eq!(
            value::<f32, _>(&smt!(fp::roundToIntegral(mode, -2.5f32))),
            whole
        );
        assert_eq!(
            f32::from(value::<i8, _>(&smt!(fp::to_sbv::<8>(mode, -2.5f32)))),
            whole
        );
        declare!(unknown: RoundingMode);
        assert_eq!(model_of(smt!(unknown == mode)).get(&unknown), Ok(mode));
    }
}

#[test]
fn smtlib_names_have_their_meaning() {
    assert_valid(smt!(fp::rem(5f32, 3) == -1 && 5f32 % 3 == 2));
    assert_valid(smt!(
        fp::add(RTP, 1f32, 1e-30) > 1 && fp::sub(RTZ, 1f32, 1e-30) < 1
    ));
    assert_valid(smt!(
        fp::mul(RNE, 3f32, 0.5) == 1.5 && fp::fma(RNE, 3f32, 2, 1) == 7
    ));
    assert_valid(smt!(
        fp::sqrt(RTN, 2f32) < fp::sqrt(RTP, 2f32) && fp::abs(-2f32) == fp::neg(-2f32)
    ));
    assert_valid(
        smt!(<x: f32, y: f32> fp::lt(x, y) == (x < y) && fp::leq(x, y) == (x <= y)
        && fp::gt(x, y) == (x > y) && fp::geq(x, y) == (x >= y) && fp::eq(x, y) == (x == y)),
    );
    assert_valid(smt!(<x: f32> fp::isZero(x) == (x == 0)
        && exactly::<1>(fp::isPositive(x), fp::isNegative(x), fp::isNaN(x))));
    assert_valid(smt!(
        to_fp::<8, 24>(RNE, 255u8) == -1 && to_fp_unsigned::<8, 24>(RNE, 255u8) == 255
    ));
    assert_valid(smt!(
        to_fp::<8, 24>(RTZ, 16_777_219) == 16_777_218 && fp::to_ubv::<4>(RTP, 2.5f64) == 3
    ));
    assert_valid(smt!(
        fp(1, 127u8, 0x40_0000 as BitVec<23>) == -1.5 && fp::to_real(0.25f32) == 0.25
    ));
}

#[test]
fn equality_is_ieee_and_eq_is_structural() {
    declare!(x: f64, y: f64);
    assert!(model_of(smt!(x != x)).get::<f64>(&x).unwrap().is_nan());
    assert_eq!(status_of(smt!(!eq(x, x))), Status::Unsat);
    let model = model_of(smt!(x == y && distinct(x, y) && x.is_sign_negative()));
    assert_eq!(
        model.get::<f64>(&x).unwrap().to_bits(),
        (-0.0_f64).to_bits()
    );
    assert_eq!(model.get::<f64>(&y).unwrap().to_bits(), 0);
}

#[test]
fn nan_has_one_encoding() {
    assert_valid(smt!(<x: f32> x.is_nan() ==> x.to_bits() == 0x7fc0_0000));
    assert_valid(smt!(<x: f32> eq(f32::from_bits(x.to_bits()), x)));
}

#[test]
fn ieee_remainder_rounds_the_quotient_to_even() {
    type Small = Float<3, 5>;
    let small = |number: f64| -> Term<Small> { smt!(number as Small) };
    let steps = (-992..=992).prop_map(|count| value(&small(f64::from(count) / 64.0)));
    let edges = [
        0.0,
        -0.0,
        1.0,
        -3.0,
        2.0,
        5.0,
        2.0 / 64.0,
        3.0 / 64.0,
        10.0,
        15.0,
        f64::INFINITY,
        f64::NAN,
    ];
    let pairs = pairs(&edges, 100, &steps);
    let remainder = |a: f64, b: f64| match a - (a / b).round_ties_even() * b {
        _ if a.is_finite() && b.is_infinite() => a,
        0.0 => 0.0_f64.copysign(a),
        rest => rest,
    };
    agree! { pairs, small, Through::SolverToo, |a, b|
        [fp::rem(a, b)] => small(remainder(a, b));
    }
}

/// Z3 4.8.12's own `fp.fma` ends the process here.
#[test]
fn the_mode_of_fma_can_be_unknown() {
    declare!(mode: RoundingMode, x: Float<3, 5>);
    let rounds_up = smt!(1 < x < 1.1 && fp::fma(mode, x, x, 0) > x * x);
    assert_eq!(model_of(rounds_up).get(&mode), Ok(RTP));
}

/// Z3 4.8.12's own `to_fp` makes some of these large.
#[test]
fn subnormals_underflow_in_a_slightly_narrower_format() {
    declare!(x: Float<5, 11>);
    assert_valid(smt!(x.is_subnormal() ==> x as Float<3, 4> == 0 && x as Float<4, 4> == 0));
    assert_valid(smt!(x.is_subnormal() && x > 0 ==> to_fp::<3, 4>(RTP, x) == 0.03125));
}
