//! Reading values from models.

use std::collections::{BTreeMap, HashMap};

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

#[test]
fn tuples_maps_and_options_of_terms_keep_their_shape() {
    declare!(n: Int, b: Bool, row: [u8; 2]);
    let model = model_of(smt!(n == -1 && b && row[0] == 3 && row[1] == 4));
    assert_eq!(model.get(&(&n, (&b, &row))), Ok((-1, (true, [3_u8, 4]))));
    assert_eq!(model.get(&[Some(&n), None]), Ok([Some(-1), None]));

    let by_name = HashMap::from([("a", &row[0]), ("b", &row[1])]);
    let values = [("a", 3_u8), ("b", 4)];
    assert_eq!(model.get(&by_name), Ok(HashMap::<_, _>::from(values)));
    assert_eq!(model.get(&by_name), Ok(BTreeMap::from(values)));
    let sorted = BTreeMap::from([(0, &n)]);
    assert!(model.get::<BTreeMap<_, u8>>(&sorted).is_err());
}

#[test]
fn only_a_whole_real_reads_as_an_integer() {
    declare!(r: Real, root: Real);
    let model = model_of(smt!(r == -300 && root * root == 2));
    assert_eq!(model.get(&r), Ok(-300_i64));
    assert_eq!(model.get(&r), Ok(BigInt::from(-300)));
    let error = |term| model.get::<i8>(&term).unwrap_err().to_string();
    assert_eq!(error(smt!(r / 8)), "-75/2 does not fit `i8`");
    assert_eq!(error(r), "-300 does not fit `i8`");
    assert!(matches!(model.get::<i8>(&root), Err(Error::Irrational(_))));
}

#[test]
fn a_printed_model_does_not_change_when_it_is_read() {
    declare!(x: Int, f: fn(Int) -> Int, free: Int, unused: fn(Int) -> Bool, a: Array<Int, Int>);
    let model = model_of(smt!(x == 1 && f(x) == 2));
    let printed = "x -> 1\nf -> {\n  else -> 2\n}\n";
    assert_eq!(model.to_string(), printed);
    let _: (i64, bool, Value) = model.get(&(smt!(f(free) / 0), smt!(unused(1)), a)).unwrap();
    assert_eq!(model.to_string(), printed);
}

#[test]
fn a_printed_model_has_the_users_names_only() {
    define!(
        fn triangle(n: Int) -> Int {
            if n <= 0 { 0 } else { n + triangle(n - 1) }
        }
    );
    declare!(x: Int, y: Int, f: fn(Int) -> Int, a: Array<Int, Int>, few: Set<bool>);
    let cases = [
        (smt!(x == triangle(3)), vec!["x"]),
        (smt!(x / y == 7 && y == 0), vec!["x", "y"]),
        (smt!(exists(|k: Int| k > x && f(k) > f(x))), vec!["f", "x"]),
        (
            smt!(forall(|k: Int| f(k) >= 0) && f(1) == 5 && f(x) == 9),
            vec!["f", "x"],
        ),
        (
            smt!(forall(|k: Int| a[k] >= 0) && a[1] == 5 && a[x] == 9),
            vec!["a", "x"],
        ),
        (smt!(few != few.complement()), vec!["few"]),
    ];
    for (formula, expected) in cases {
        let model = model_of(&formula);
        let text = model.to_string();
        let entries = text.lines().filter(|line| !line.starts_with([' ', '}']));
        let mut names: Vec<_> = entries
            .filter_map(|line| line.split(" -> ").next())
            .collect();
        names.sort_unstable();
        // Z3 may solve for a variable without giving it a value.
        assert!(
            names.iter().all(|name| expected.contains(name)),
            "{formula} in\n{text}"
        );
        assert_eq!(
            model.assignment().unwrap().keys().collect::<Vec<_>>(),
            names
        );
        let without_bound_names = text.replace("x!", "").replace("a!", "");
        assert!(!without_bound_names.contains('!'), "{formula} in\n{text}");
    }
    let own = fresh::<Int>();
    assert!(model_of(smt!(own == 4)).to_string().starts_with("fresh!"));
}
