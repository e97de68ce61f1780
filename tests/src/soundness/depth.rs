//! Deep terms and long values, on a thread with a small stack.

use std::thread;

use z3_dsl::prelude::*;
use z3_dsl::{Error, set_stack_size};

use crate::support::model_of;

const DEEP: i64 = 100_000;
/// For shapes on which Z3 is slow. Its recursion is still far too deep for [`on_small_stack`].
const FAIRLY_DEEP: i64 = 10_000;

fn on_small_stack(work: fn()) {
    let thread = thread::Builder::new().stack_size(256 << 10);
    thread.spawn(work).unwrap().join().unwrap();
}

#[test]
fn a_deep_negation_is_printed_simplified_solved_and_read() {
    on_small_stack(|| {
        declare!(b: Bool);
        let negation = (0..=DEEP).fold(b.clone(), |term, _| smt!(!term));
        assert_eq!(negation.to_string().matches("not").count(), 100_001);
        assert_eq!(negation.simplify(), smt!(!b));
        assert_eq!(model_of(&negation).get(&[&b, &negation]), Ok([false, true]));
    });
}

#[test]
fn a_deep_sum_is_solved_in_a_scope() {
    on_small_stack(|| {
        declare!(x: Int);
        let sum = (0..DEEP).fold(x.clone(), |term, _| smt!(term + 1));
        let mut solver = Solver::new();
        let mut scope = solver.scope();
        scope.assert(smt!(sum == 0)).unwrap();
        assert_eq!(scope.solve().unwrap().unwrap().get(&x), Ok(-DEEP));
    });
}

#[test]
fn a_deep_conditional_is_solved_and_read() {
    on_small_stack(|| {
        declare!(x: Int, y: Int);
        let chain = (0..DEEP).fold(smt!(-1), |rest, i| smt!(if x == i { i } else { rest }));
        assert_eq!(model_of(smt!(x == 5 && y == chain)).get(&y), Ok(5));
    });
}

#[test]
fn a_chain_of_stores_is_solved_read_and_shown() {
    on_small_stack(|| {
        declare!(base: Array<Int, Int>, all: Array<Int, Int>, f: fn(Int) -> Int);
        let chain = (0..FAIRLY_DEEP).fold(base, |array, i| smt!(array.store(i, i + 1)));
        let model = model_of(smt!(all == chain && f(1) == 77));
        assert_eq!(model.get(&smt!(all[3])), Ok(4));
        let text = model.to_string();
        assert!(text.matches("(store").count() >= 9_999);
        assert!(text.contains("f -> {") && text.contains("-> 77\n"));
    });
}

#[test]
fn a_long_list_and_a_long_string_are_solved_for() {
    on_small_stack(|| {
        declare!(list: Seq<Int>, word: Str);
        let (items, text): (Vec<_>, _) = ((0..FAIRLY_DEEP).collect(), "ab".repeat(5_000));
        assert!(model_of(smt!(list == items)).get(&list) == Ok(items));
        assert!(model_of(smt!(word == text)).get(&word) == Ok(text));
    });
}

#[derive(Z3Datatype, Debug, PartialEq)]
enum Count {
    Zero,
    Next(Box<Count>),
}

#[test]
fn a_deep_value_is_evaluated_and_refused_as_a_rust_value() {
    declare!(start: Count);
    let over = |start| (0..DEEP).fold(start, |count, _| smt!(Count::Next(count)));
    let model = model_of(smt!(start == Count::Zero));
    let term = over(start);
    assert!(model.evaluate(&term) == Ok(over(smt!(Count::Zero))));
    let read = model.get::<Count>(&term);
    assert!(matches!(read, Err(Error::TooDeep { limit: 1000, .. })));
}

#[test]
fn an_impossible_stack_is_refused() {
    for bytes in [0, usize::MAX / 2, usize::MAX] {
        let message = set_stack_size(bytes).unwrap_err().to_string();
        assert!(message.contains(&format!("a stack of {bytes} bytes")));
    }
    assert_eq!(model_of(smt!(true)).get(&smt!(1 + 1)), Ok(2));
}

/// The test runs itself again in a process that cannot reserve the default stack.
#[test]
#[cfg(target_os = "linux")]
fn a_smaller_stack_is_taken_where_address_space_is_short() {
    const IS_LIMITED: &str = "Z3_DSL_TEST_IS_LIMITED";
    if std::env::var_os(IS_LIMITED).is_some() {
        on_small_stack(|| {
            declare!(x: Int, a: Bool, table: Array<Int, Int>);
            let deep =
                (0..FAIRLY_DEEP).fold(x.clone(), |term, k| smt!(table[if a { term } else { k }]));
            assert_eq!(model_of(smt!(deep > x)).get(&smt!(deep > x)), Ok(true));
            assert!(set_stack_size(256 << 20).is_err());
        });
    } else {
        let output = std::process::Command::new("sh")
            .args([
                "-c",
                r#"ulimit -v 260000 && exec "$0" a_smaller_stack_is_taken"#,
            ])
            .arg(std::env::current_exe().unwrap())
            // Otherwise glibc reserves 64 MB for each thread that allocates.
            .envs([(IS_LIMITED, "1"), ("MALLOC_ARENA_MAX", "1")])
            .output()
            .unwrap();
        let report = String::from_utf8_lossy(&output.stdout);
        assert!(report.contains("ok. 1 passed"), "{output:?}");
    }
}
