//! Operators on `Int` and `Real`.

use proptest::prelude::Strategy;
use z3_dsl::prelude::*;

use super::agreement::{Through, agree, pairs};
use crate::support::{assert_sort, assert_valid, model_of, value};

fn int(number: i128) -> Term<Int> {
    smt!(number)
}

#[test]
fn int_is_like_rust() {
    let edges = [0, 1, -1, 2, -2, 7, -7, i64::MIN.into(), i64::MAX.into()];
    let pairs = pairs(&edges, 60, &(-1000..1000_i128));
    agree! { pairs, int, Through::Evaluator, |a, b|
        [a * b - a + -b] => int(a * b - a - b);
        [a / b] => a.checked_div(b).map(int);
        [a % b] => a.checked_rem(b).map(int);
        [div(a, b)] => a.checked_div_euclid(b).map(int);
        [mod(a, b)] => a.checked_rem_euclid(b).map(int);
        [a.div_euclid(b)] => a.checked_div_euclid(b).map(int);
        [a.rem_euclid(b)] => a.checked_rem_euclid(b).map(int);
        [rem(a, b)] => a.checked_rem_euclid(b).map(|rest| int(rest * b.signum()));
        [a.abs()] => int(a.abs());
        [a.signum()] => int(a.signum());
        [a.min(b)] => int(a.min(b));
        [a.max(b)] => int(a.max(b));
        [a.clamp(-5, b)] => (b >= -5).then(|| int(a.clamp(-5, b)));
        [divisible::<7>(a)] => Term::from(a % 7 == 0);
    }
}

#[test]
fn integer_powers_are_integers() {
    let pairs: Vec<_> = (-3..=3)
        .flat_map(|a| (-3..=9).map(move |b| (a, b)))
        .collect();
    let power = |a: i128, b: i128| {
        let product = a.pow(b.unsigned_abs().try_into().unwrap());
        if b < 0 {
            1_i128.checked_div(product)
        } else {
            Some(product)
        }
        .map(int)
    };
    agree! { pairs, int, Through::Evaluator, |a, b|
        [a.pow(b)] => power(a, b);
        [a.pow(b + 0)] => power(a, b);
    }
    assert_sort::<Int>(&smt!(<i: Int, j: Int> i.pow(j)));
    assert_eq!(
        value::<BigInt, _>(&smt!(2.pow(1000))),
        BigInt::from(1) << 1000
    );
    declare!(x: Int);
    assert_valid(smt!(x.pow(0) == 1 && x.pow(2) >= 0));
    assert_eq!(model_of(smt!(x.pow(3) == -27)).get(&x), Ok(-3));
}

#[test]
#[allow(clippy::float_cmp, reason = "the results must be exact")]
fn real_powers_take_any_exponent() {
    assert_valid(smt!(
        0.5.pow(-3) == 8 && 1.5.powi(2) == 2.25 && 0.0.pow(0.0) == 1
    ));
    assert_eq!(
        value::<f64, _>(&smt!(2.0.pow(0.5))),
        std::f64::consts::SQRT_2
    );
    assert_eq!(value::<f64, _>(&smt!(2.0.pow(1 - 3))), 0.25);
    assert_eq!(value::<f64, _>(&smt!(0.0.pow(1 - 1))), 1.0);
}

#[test]
fn real_is_like_rust() {
    let quarters = (-50..50).prop_map(|count| f64::from(count) / 4.0);
    let pairs = pairs(&[0.0, 0.5, -0.5, 1.5, -2.5, 3.0], 60, &quarters);
    let real = |number: f64| -> Term<Real> { smt!(number) };
    agree! { pairs, real, Through::Evaluator, |a, b|
        [a * b - a] => real(a * b - a);
        [a / 8] => real(a / 8.0);
        [a % b] => (b != 0.0).then(|| real(a % b));
    }
    agree! { pairs, real, Through::SolverToo, |a, b|
        [a.floor()] => real(a.floor());
        [a.ceil()] => real(a.ceil());
        [a.trunc()] => real(a.trunc());
        [a.round()] => real(a.round());
        [a.round_ties_even()] => real(a.round_ties_even());
        [to_real(to_int(a))] => real(a.floor());
        [is_int(a)] => Term::from(a.fract() == 0.0);
    }
}
