//! Reading values that Z3's evaluator leaves unfinished, or never finishes.

use z3_dsl::prelude::*;
use z3_dsl::{Error, Result};

use crate::support::{model_of, status_of, value};

register_sort!(Thing);

#[test]
fn an_irrational_is_rounded_exactly() -> Result<()> {
    declare!(x: Real, n: Int);
    let model = model_of(smt!(x * x == 2 && x > 0 && n == (x * 100) as Int));
    assert_eq!(model.get::<i64>(&n)?, 141);
    assert_eq!(model.evaluate(&n)?, smt!(141));
    assert_eq!(model.assignment()?["n"], Value::Int(141.into()));
    assert_eq!(model.get::<i64>(&smt!((-x) as Int))?, -1);
    assert_eq!(model.get::<i64>(&smt!(to_int(-x)))?, -2);
    assert!(!model.get::<bool>(&smt!(is_int(x)))?);
    let nested = smt!(to_int(to_int(x * 10) as Real * x));
    assert_eq!(model.get::<i64>(&nested)?, 19);
    let far = smt!(to_int(x * 1_000_000_000_000_000 * 1_000_000_000_000_000));
    assert_eq!(
        model.get::<u128>(&far)?,
        1_414_213_562_373_095_048_801_688_724_209
    );
    assert_eq!(model.get::<Option<i64>>(&smt!(Some(n + 1)))?, Some(142));
    let rounded: f64 = model.get(&smt!(x as f64))?;
    assert_eq!(rounded.to_bits(), std::f64::consts::SQRT_2.to_bits());
    Ok(())
}

#[test]
fn a_quantifier_ranges_over_the_elements_of_the_model() -> Result<()> {
    declare!(x: Thing, y: Thing, b: Bool, f: fn(Thing) -> Int);
    let only_x = smt!(forall(|z: Thing| z == x));
    let model = model_of(smt!(b == only_x));
    assert_eq!(model.get::<bool>(&b)?, model.get::<bool>(&only_x)?);
    assert!(model_of(&only_x).get::<bool>(&only_x)?);
    assert!(!model_of(smt!(!only_x)).get::<bool>(&only_x)?);

    let two = smt!(x != y && forall(|z: Thing| z == x || z == y));
    let model = model_of(smt!(two && f(x) == 1 && f(y) == 2));
    for (formula, expected) in [
        (smt!(forall(|z: Thing| exists(|w: Thing| w != z))), true),
        (
            smt!(exists(|u: Thing, v: Thing, w: Thing| distinct(u, v, w))),
            false,
        ),
        (smt!(forall(|z: Thing, k: Int| k > 2 ==> k > f(z))), true),
        (smt!(exists(|k: Int| forall(|z: Thing| f(z) == k))), false),
        (
            smt!(forall(|o: Option<Thing>| o.is_none()
                || o == Some(x)
                || o == Some(y))),
            true,
        ),
    ] {
        assert_eq!(model.get::<bool>(&formula), Ok(expected), "{formula}");
    }
    Ok(())
}

#[test]
fn a_soft_constraint_can_quantify_over_an_uninterpreted_sort() -> Result<()> {
    declare!(x: Thing, y: Thing);
    let mut optimizer = Optimizer::new();
    optimizer.assert(smt!(x != y))?;
    optimizer.assert_soft(smt!(forall(|z: Thing| z == x)), 2)?;
    let cost = optimizer.assert_soft(smt!(forall(|z: Thing| z == x || z == y)), 1)?;
    assert_eq!(optimizer.check()?, Status::Sat);
    assert_eq!(optimizer.optimum(&cost)?, Optimum::Attained(2));
    Ok(())
}

#[test]
fn the_assignment_agrees_with_get() -> Result<()> {
    declare!(i: u8, even: Bool, pair: (Bool, u8), parity: fn(Int) -> Bool);
    let is_even = smt!(exists(|j: u8| i == j + j));
    let model = model_of(smt!(
        even == is_even && pair == (is_even, i) && parity(0) == is_even && i % 2 == 0
    ));
    let assignment = model.assignment()?;
    assert_eq!(assignment["even"], Value::Bool(true));
    assert_eq!(assignment["pair"], model.get::<Value>(&pair)?);
    assert!(model.get::<(bool, u8)>(&pair)?.0);
    assert!(model.get::<Table<i64, bool>>(&parity)?.get(&0));
    assert!(!format!("{assignment:?}").contains("exists"));
    Ok(())
}

#[test]
fn a_recursion_that_does_not_end_is_an_error() {
    define!(
        fn fact(k: Int) -> Int {
            if k == 0 { 1 } else { k * fact(k - 1) }
        }
        fn doubled(s: Str) -> Str {
            if s == "" { s } else { doubled(s + s) }
        }
    );
    declare!(n: Int);
    let model = model_of(smt!(n < 0));
    let error = model.get::<i64>(&smt!(fact(n))).unwrap_err();
    assert!(matches!(error, Error::RecursionLimit(_)), "{error}");
    let endless = smt!(doubled("ab"));
    assert_eq!(endless.simplify(), endless);
    // The model, and the thread's other uses of Z3, are sound afterwards.
    assert_eq!(model.get::<i64>(&smt!(fact(5))), Ok(120));
    assert_eq!(status_of(smt!(n < 0 && n > 0)), Status::Unsat);
}

#[test]
fn a_long_recursion_that_ends_has_its_value() {
    define!(
        fn total(k: Int) -> Int {
            if k == 0 { 0 } else { k + total(k - 1) }
        }
    );
    assert_eq!(value::<i64, _>(&smt!(total(20_000))), 200_010_000);
}
