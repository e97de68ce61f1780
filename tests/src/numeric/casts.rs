//! `as` means what it means in Rust.
#![allow(
    clippy::cast_possible_truncation,
    clippy::cast_possible_wrap,
    clippy::cast_precision_loss,
    clippy::cast_sign_loss,
    clippy::cast_lossless,
    clippy::unnecessary_cast,
    clippy::float_cmp,
    reason = "Rust's casts are the reference"
)]

use proptest::prelude::{Strategy, any};
use z3_dsl::prelude::*;

use super::agreement::{Through, agree, pairs};
use crate::support::{assert_valid, for_seeded, value};

/// Casts terms of the first type to each of the others.
macro_rules! like_rust {
    ($through:ident, $edges:expr, $any:expr, $from:ty => $($to:ty),*) => {
        let mut numbers: Vec<($from, $from)> = pairs(&[], 30, &$any);
        numbers.extend($edges.map(|edge| (edge, edge)));
        let lift = |number: $from| Term::from(number);
        $(agree! { numbers, lift, Through::$through, |a, b|
            // The choice keeps the operand from being a numeral, which would be cast in Rust.
            [(if eq(b, b) { a } else { b }) as $to] => Term::from(a as $to);
            [a as $to] => Term::from(a as $to);
        })*
    };
}

#[test]
fn integers_are_cast_as_in_rust() {
    like_rust!(SolverToo, [0, -1, i8::MIN, i8::MAX], any::<i8>(), i8 => u8, u32, i64, f32);
    like_rust!(SolverToo, [0, 1 << 31, 16_777_217, u32::MAX], any::<u32>(), u32 => i8, i32, i128, f32, f64);
    like_rust!(SolverToo, [0, -1, i32::MIN, i32::MAX], any::<i32>(), i32 => f32);
    like_rust!(Evaluator, [0, -1, i64::MIN, i64::MAX], any::<i64>(), i64 => u16, u128, f32, f64);
    like_rust!(Evaluator, [0, u128::MAX], any::<u128>(), u128 => i64, f32, f64);
}

#[test]
fn floats_are_cast_as_in_rust() {
    let edges = [
        0.0,
        -0.0,
        -0.9,
        -1.0,
        127.9,
        128.0,
        -128.9,
        -129.0,
        255.9,
        256.0,
        2_147_483_648.0,
        1e-45,
        7e-46,
        1e-40,
        3.402_823_6e38,
        1e300,
        f64::MIN,
        f64::INFINITY,
        f64::NEG_INFINITY,
        f64::NAN,
    ];
    let singles = edges.map(|edge| edge as f32);
    like_rust!(SolverToo, singles, -300.0..300.0_f32, f32 => u8, i8, i32, f64);
    like_rust!(SolverToo, edges, -1e10..1e10_f64, f64 => f32);
    like_rust!(Evaluator, edges, any::<u64>().prop_map(f64::from_bits), f64 => u8, i32, u64, i128, f32);
    like_rust!(Evaluator, singles, -1e38..1e38_f32, f32 => u128);
}

#[test]
fn plain_rust_numbers_are_cast_as_in_rust() {
    for_seeded(
        50,
        &(any::<i64>(), -400.0..400.0_f64),
        |(whole, decimal)| {
            assert_eq!(value::<u8, _>(&smt!(whole as u8)), whole as u8);
            assert_eq!(value::<f32, _>(&smt!(whole as f32)), whole as f32);
            assert_eq!(value::<i8, _>(&smt!(decimal as i8)), decimal as i8);
            assert_eq!(value::<i8, _>(&smt!(decimal as Real as i8)), decimal as i8);
            assert_eq!(value::<i64, _>(&smt!(decimal as Int)), decimal as i64);
            assert_eq!(value::<f64, _>(&smt!(decimal as Real)), decimal);
        },
    );
    let (length, nan) = (300_usize, f64::NAN);
    assert_eq!(smt!(length as u8), smt!(44u8));
    assert_eq!(value::<u8, _>(&smt!(nan as u8)), 0);
    assert!(value::<f32, _>(&smt!(nan as f32)).is_nan());
    assert_eq!(value::<f32, _>(&smt!(16_777_217 as f32)), 16_777_216.0);
}

#[test]
fn int_and_real_meet_the_others() {
    assert_valid(smt!(<v: i8> -128 <= v as Int <= 127 && (v < 0) == ((v as Real) < 0)));
    assert_valid(smt!(<v: BitVec<4>> v as Int as BitVec<4> == v));
    assert_valid(smt!(<n: Int> n == -129 ==> n as i8 == 127 && n as f32 == -129));
    assert_valid(smt!(<x: f32> x == -2.75 ==> x as Real == -2.75 && x as Int == -2));
    assert_valid(smt!(<b: Bool> (b as u8 == 1) == b && (b as f32 == 0) == !b));
}
