//! Formats of unusual proportions, on which Z3's own circuits fail or are wrong.

use proptest::prelude::{Strategy, any};
use z3_dsl::prelude::*;

use super::agreement::{Through, agree, pairs};
use crate::support::value;

/// The formats are so small that `f64` is exact or, for quotients and roots, close enough.
fn like_rust<const E: u32, const S: u32, const BITS: u32>() {
    let small = |number: f64| -> Term<Float<E, S>> { smt!(number as Float<E, S>) };
    let decoded = any::<u16>().prop_map(|bits| value(&smt!(to_fp::<E, S>(bits as BitVec<BITS>))));
    let floats = pairs(&[0.0, -0.0, 1.5, f64::INFINITY], 100, &decoded);
    agree! { floats, small, Through::SolverToo, |a, b|
        [a + b] => small(a + b);
        [a / b] => small(a / b);
        [a.sqrt()] => small(a.sqrt());
        [a.round_ties_even()] => small(a.round_ties_even());
        [a.mul_add(b, -a)] => small(a.mul_add(b, -a));
    }
    let integers = pairs(
        &[i32::MIN, -1, i32::MAX],
        50,
        &(any::<i32>(), 0..32).prop_map(|(n, by)| n >> by),
    );
    agree! { integers, Term::from, Through::SolverToo, |a, b|
        [a as Float<E, S>] => small(a.into());
        [a as u32 as Float<E, S>] => small(a.cast_unsigned().into());
    }
}

#[test]
fn a_short_exponent_computes_as_rust_does() {
    like_rust::<2, 6, 8>();
    like_rust::<4, 4, 8>();
}

#[test]
fn a_short_significand_computes_as_rust_does() {
    like_rust::<5, 3, 8>();
}
