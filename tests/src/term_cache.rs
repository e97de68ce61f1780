//! A macro call keeps nodes between its runs. None may ever be stale.

use std::panic::catch_unwind;

use z3_dsl::prelude::*;
use z3_dsl::{Numeric, release_kept_terms};

use crate::support::{assert_valid, value};

#[test]
fn changed_values_and_terms_are_seen() {
    let build = |x: &Term<Int>, k: i64| smt!(x * 2 >= k && x != 7).to_string();
    for (name, k) in [("a", 1), ("a", 1), ("a", 2), ("b", 2), ("a", 1)] {
        // Each variable is freed and made again.
        let expected = format!("(and (>= (* {name} 2) {k}) (not (= {name} 7)))");
        assert_eq!(build(&var::<Int>(name), k), expected);
    }
    for k in 0..200_i64 {
        let operand = smt!(k + 1);
        assert_eq!(value::<i64, _>(&smt!(operand * 2)), 2 * k + 2);
    }
}

#[test]
fn changed_functions_are_seen() {
    for name in ["f", "g", "f"] {
        let function = var::<fn(Int) -> Int>(name);
        assert_eq!(smt!(function(1)).to_string(), format!("({name} 1)"));
    }
}

#[test]
fn instances_of_a_generic_function_do_not_mix() {
    fn half_is_zero<S: Numeric>() -> Term<Bool> {
        smt!(<x: S> 1 as S / 2 == 0 * x)
    }
    fn cells<const N: usize>() -> usize {
        declare!(cells: [Int; N]);
        cells.len()
    }
    for _ in 0..2 {
        assert!(value::<bool, _>(&half_is_zero::<Int>()));
        assert!(!value::<bool, _>(&half_is_zero::<Real>()));
        assert_eq!((cells::<1>(), cells::<3>()), (1, 3));
    }
}

#[test]
fn recursion_through_a_call_is_sound() {
    fn fibonacci(n: u32) -> Term<Int> {
        if n < 2 {
            smt!(n)
        } else {
            smt!(#(fibonacci(n - 1)) + n * 0 + #(fibonacci(n - 2)))
        }
    }
    for (n, expected) in [(10, 55), (7, 13), (10, 55)] {
        assert_eq!(value::<u32, _>(&fibonacci(n)), expected);
    }
}

#[test]
fn a_run_that_panics_leaves_nothing_stale() {
    let build = |k: i64, scale: f64| smt!((k * scale) + k);
    let late = |k: i64, fail: bool| smt!(k + #({ assert!(!fail); 1 }));
    assert_eq!(value::<i64, _>(&late(1, false)), 2);
    assert!(catch_unwind(|| late(5, true)).is_err());
    assert_eq!(value::<i64, _>(&late(5, false)), 6);
    assert_eq!(build(1, 2.0).to_string(), "(+ (* 1.0 2.0) 1.0)");
    assert!(catch_unwind(|| build(3, f64::NAN)).is_err());
    assert_eq!(build(3, 2.0).to_string(), "(+ (* 3.0 2.0) 3.0)");
}

#[test]
fn each_thread_keeps_its_own() {
    let sum = |k: i64| value::<i64, _>(&smt!(k + #(smt!(1 + 2))));
    std::thread::scope(|threads| {
        for start in [0, 1000, 2000] {
            threads.spawn(move || (start..start + 50).for_each(|k| assert_eq!(sum(k), k + 3)));
        }
    });
}

#[test]
fn kept_terms_can_be_released_at_any_time() {
    for k in [1, 1, 2] {
        let term = smt!(k + #({ release_kept_terms(); 10 }));
        release_kept_terms();
        assert_eq!(value::<i32, _>(&term), k + 10);
    }
}

#[test]
fn constants_of_a_generic_function_do_not_mix() {
    fn wraps<const N: u32>() -> bool {
        value(&smt!(3 as BitVec<N> + 1 == 0))
    }
    fn has_bit<const N: u32>() -> bool {
        value(&smt!(bit::<N>(5u8)))
    }
    for _ in 0..2 {
        assert_eq!((wraps::<2>(), wraps::<3>()), (true, false));
        assert_eq!((has_bit::<0>(), has_bit::<1>()), (true, false));
    }
}

#[test]
fn loops_follow_their_items_and_what_is_around_them() {
    let total = |scale: i64, rows: &[&[i64]]| {
        value::<i64, _>(&smt!({
            let shift = scale + 1;
            scale
                + sum(for row in rows {
                    for item in *row {
                        item * scale + shift
                    }
                }) * 2
        }))
    };
    let tables: [&[&[i64]]; 5] = [&[&[1, 2]], &[], &[&[2], &[]], &[&[2]], &[&[1], &[1, 3]]];
    for (scale, rows) in [1, 1, 2, 1]
        .into_iter()
        .flat_map(|scale| tables.map(|rows| (scale, rows)))
    {
        let each = rows
            .concat()
            .into_iter()
            .map(|item| item * scale + scale + 1);
        assert_eq!(total(scale, rows), scale + each.sum::<i64>() * 2);
    }
}

#[test]
fn a_run_that_leaves_early_leaves_nothing_stale() {
    let build = |k: i64, last: Option<i64>| Some(smt!((k + 1) * #(last?)));
    assert_eq!(build(1, Some(2)).map(|term| value(&term)), Some(4));
    assert_eq!(build(5, None), None);
    assert_eq!(build(5, Some(2)).map(|term| value(&term)), Some(12));
}

#[test]
fn a_match_follows_its_subject_and_its_arms() {
    let pick = |subject: Option<u8>, k: u8| {
        value::<u8, _>(&smt!(match subject {
            Some(n) if n > k => n - k,
            Some(n) => n + 100,
            None => k,
        }))
    };
    let subjects = [Some(5), Some(5), None, Some(2), Some(5)];
    assert_eq!(subjects.map(|subject| pick(subject, 3)), [2, 2, 3, 102, 2]);
    assert_eq!([3, 7, 3].map(|k| pick(Some(5), k)), [2, 105, 2]);
}

#[test]
fn a_definition_follows_what_it_captures() {
    for k in [1, 1, 4, 1_i64] {
        define!(
            fn plus(n: Int) -> Int {
                n + k
            }
            fn times(n: Int) -> Int {
                if n <= 0 { 0 } else { k + times(n - 1) }
            }
        );
        assert_eq!(value::<i64, _>(&smt!(plus(10) + times(2))), 10 + 3 * k);
    }
}

#[test]
fn a_definition_can_call_the_one_from_the_last_run() {
    define!(
        fn start(n: Int) -> Int {
            n
        }
    );
    let doubled = (0..3).fold(start, |earlier, _| {
        define!(
            fn next(n: Int) -> Int {
                earlier(n + n) + n
            }
        );
        next
    });
    assert_eq!(value::<i64, _>(&smt!(doubled(1))), 15);
}

#[test]
fn a_binder_that_nests_in_itself_captures_nothing() {
    fn some(body: &dyn Fn(&Term<Bool>) -> Term<Bool>) -> Term<Bool> {
        smt!(exists(|b: Bool| #(body(&b))))
    }
    for _ in 0..3 {
        assert_valid(some(&|a| some(&|b| smt!(a != b))));
    }
}
