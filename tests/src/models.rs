//! Reading values from models.

use z3_dsl::Error;
use z3_dsl::prelude::*;

use crate::support::model_of;

#[test]
fn integers_are_checked_against_the_rust_type() {
    declare!(big: Int, small: Int, negative: Int);
    let model = model_of(smt!(big == #(1_i128 << 100) && small == 300 && negative == -1));
    assert_eq!(model.get::<i128>(&big), Ok(1 << 100));
    assert_eq!(model.get::<BigInt>(&big), Ok(BigInt::from(2).pow(100)));
    assert!(matches!(
        model.get::<i64>(&big),
        Err(Error::OutOfRange { .. })
    ));
    assert_eq!(
        model.get::<u8>(&small).unwrap_err().to_string(),
        "300 does not fit `u8`"
    );
    assert_eq!(model.get::<i8>(&negative), Ok(-1));
    assert!(model.get::<usize>(&negative).is_err());
}

#[test]
fn rationals_stay_exact() {
    declare!(r: Real);
    let model = model_of(smt!(r == -6349.09090909091));
    let exact = BigRational::new(
        (-634_909_090_909_091_i64).into(),
        100_000_000_000_i64.into(),
    );
    assert_eq!(model.get::<BigRational>(&r), Ok(exact));
    assert_eq!(model.get::<f64>(&r), Ok(-6_349.090_909_090_91));
    assert!(matches!(
        model.get::<f64>(&smt!(1e400)),
        Err(Error::OutOfRange { .. })
    ));
    assert!(Term::<Real>::try_from(f64::INFINITY).is_err());
}

#[test]
fn irrationals_read_only_as_floats() {
    declare!(x: Real);
    let model = model_of(smt!(x * x == 2 && x > 0));
    assert!(matches!(
        model.get::<BigRational>(&x),
        Err(Error::Irrational(_))
    ));
    assert_eq!(model.get::<f64>(&x), Ok(std::f64::consts::SQRT_2));
    let tiny: f64 = model.get(&smt!(x * 1e-40)).unwrap();
    assert!((tiny / 1e-40 - std::f64::consts::SQRT_2).abs() < 1e-15);
    assert_eq!(
        model.assignment().unwrap()["x"],
        Value::Irrational(std::f64::consts::SQRT_2)
    );
}

#[test]
fn variables_that_do_not_matter_decode_but_are_not_assigned() {
    declare!(x: Int, free: Int, unused: fn(Int) -> Bool);
    let model = model_of(smt!(x == 1));
    let chosen: i64 = model.get(&free).unwrap();
    assert_eq!(model.get::<i64>(&smt!(free + x)), Ok(chosen + 1));
    assert!(model.get::<bool>(&smt!(unused(1))).is_ok());
    assert_eq!(
        model.assignment().unwrap().into_keys().collect::<Vec<_>>(),
        ["x"]
    );
}

#[test]
fn assignment_gives_dynamic_values() {
    let model = model_of(smt!(<b: Bool, n: Int, r: Real, f: fn(Int) -> Int>
        b && n == -2 && r == 2 && f(0) == 3 && f(1) == 8));
    let assignment = model.assignment().unwrap();
    assert_eq!(assignment["b"], Value::Bool(true));
    assert_eq!(assignment["n"], Value::Int((-2).into()));
    assert_eq!(assignment["r"], Value::Real(BigInt::from(2).into()));
    let Value::Function { entries, default } = &assignment["f"] else {
        panic!("`f` is {}", assignment["f"]);
    };
    for (argument, result) in [(0, 3), (1, 8)] {
        let entry = entries
            .iter()
            .find(|(arguments, _)| *arguments == [Value::Int(argument.into())]);
        assert_eq!(
            *entry.map_or(&**default, |(_, result)| result),
            Value::Int(result.into())
        );
    }
}

#[test]
fn collections_of_terms_read_as_collections() {
    declare!(grid: [[Int; 2]; 2]);
    let model = model_of(smt!(and(
        for (i, cell) in grid.iter().flatten().enumerate() {
            cell == i
        }
    )));
    assert_eq!(model.get::<[[u8; 2]; 2]>(&grid), Ok([[0, 1], [2, 3]]));
    assert_eq!(model.get::<Vec<u8>>(&grid[1][..]), Ok(vec![2, 3]));
    assert_eq!(model.evaluate(&grid[1][1]), Ok(smt!(3)));
}

#[test]
fn a_term_that_does_not_reduce_is_an_error() {
    let model = model_of(smt!(true));
    let read = model.get::<bool>(&smt!(forall(|i: Int| exists(|j: Int| j * j > i))));
    assert!(matches!(read, Err(Error::NotAValue(_))));
}
