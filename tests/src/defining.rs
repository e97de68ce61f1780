//! `define!`.

use z3_dsl::prelude::*;

use crate::support::{assert_valid, model_of, status_of, value};

#[test]
fn a_call_is_the_body_with_the_arguments_put_in() {
    declare!(a: Int, b: Int);
    define!(
        fn gap(a: Int, b: Int) -> Int {
            a - b
        }
    );
    define!(
        fn is_top(n: Int) -> Bool {
            forall(|a: Int| gap(n, a) >= 0)
        }
        fn half() -> Real {
            1 / 2
        }
    );
    assert_eq!(smt!(gap(b, a)), smt!(b - a));
    assert_valid(smt!(!is_top(a) && half() == 0.5));
    assert_valid(smt!(forall(|n: Int| exists(|m: Int| gap(n, m) == 1))));
}

#[test]
fn recursion_is_solved_through() {
    define!(
        fn fact(n: Int) -> Int {
            if n <= 0 { 1 } else { n * fact(n - 1) }
        }
    );
    declare!(n: Int);
    let model = model_of(smt!(0 <= n <= 6 && fact(n) == 120));
    assert_eq!(model.get::<i64>(&n), Ok(5));
    assert_eq!(model.get::<i64>(&smt!(fact(n + 5))), Ok(3_628_800));
    assert_eq!(
        model.assignment().unwrap().into_keys().collect::<Vec<_>>(),
        ["n"]
    );
}

#[test]
fn functions_call_each_other() {
    define! {
        fn even(n: Int) -> Bool { n <= 0 || odd(n - 1) }
        fn odd(n: Int) -> Bool { n > 0 && even(n - 1) }
    }
    assert_valid(smt!(even(6) && odd(7) && !even(7)));
}

#[test]
fn one_name_can_have_many_bodies() {
    for step in [1, 2, 1] {
        define!(
            fn flat(n: Int) -> Int {
                n * step
            }
        );
        define!(
            fn climb(n: Int) -> Int {
                if n <= 0 { 0 } else { step + climb(n - 1) }
            }
        );
        assert_eq!(value::<i32, _>(&smt!(flat(3))), 3 * step);
        assert_valid(smt!(climb(3) == 3 * step));
    }
}

#[test]
fn a_recursive_body_can_use_variables_and_functions() {
    declare!(step: Int, weight: fn(Int) -> Int);
    define!(
        fn total(n: Int) -> Int {
            if n <= 0 {
                0
            } else {
                step + weight(n) + total(n - 1)
            }
        }
    );
    let facts = smt!(step == 2 && weight(1) == 10 && weight(2) == 20);
    assert_eq!(status_of(smt!(facts && total(2) != 34)), Status::Unsat);
    assert_eq!(
        model_of(smt!(weight(1) == 1 && total(1) == 8)).get::<i64>(&step),
        Ok(7)
    );
}

#[test]
#[deny(unused_variables)]
fn a_function_that_only_another_calls_is_used() {
    define!(
        fn double(n: Int) -> Int {
            2 * n
        }
        fn quadruple(n: Int) -> Int {
            double(double(n))
        }
    );
    assert_valid(smt!(quadruple(3) == 12));
}
