//! Memory stays flat. Z3 counts for the whole process, so each test runs in one of its own.

use std::process::Command;
use std::{env, thread};

use z3_dsl::prelude::*;

/// Runs the calling test again in a new process, where it does `work`.
fn alone(work: fn()) {
    const MARK: &str = "Z3_DSL_TEST_IS_ALONE";
    if env::var_os(MARK).is_some() {
        return work();
    }
    // The harness names each thread after its test.
    let test = thread::current().name().unwrap().to_owned();
    let output = Command::new(env::current_exe().unwrap())
        .args(["--exact", &test])
        .env(MARK, "1")
        .output()
        .unwrap();
    let report = String::from_utf8_lossy(&output.stdout);
    assert!(report.contains("ok. 1 passed"), "{report}");
}

fn megabytes_in_z3() -> f64 {
    let mut solver = Solver::new();
    solver.check().unwrap();
    solver.statistics().get("memory").unwrap()
}

/// How many megabytes Z3 and Rust hold more after the rounds than after the first tenth of them.
fn growth(rounds: u32, mut round: impl FnMut(u32)) -> f64 {
    (0..rounds / 10).for_each(&mut round);
    let before = megabytes_in_z3();
    let rust = allocation_counter::measure(|| (rounds / 10..rounds).for_each(&mut round));
    let rust = f64::from(i32::try_from(rust.bytes_current).unwrap()) / f64::from(1 << 20);
    megabytes_in_z3() - before + rust
}

/// Z3 adds up its count in steps of 0.1 MB.
#[track_caller]
fn assert_flat(megabytes: f64) {
    assert!(megabytes < 0.5, "memory grew by {megabytes} MB");
}

#[test]
fn two_million_terms_leave_nothing() {
    alone(|| {
        declare!(x: Int, y: Int);
        // Eight new terms a round.
        assert_flat(growth(250_000, |k| {
            drop(smt!(!((x + k) * k - y >= k) || x < k));
        }));
    });
}

#[test]
fn a_hundred_thousand_scopes_leave_nothing() {
    alone(|| {
        declare!(x: Int, y: Int);
        let mut solver = Solver::new();
        solver.assert(smt!(x < y)).unwrap();
        assert_flat(growth(100_000, |k| {
            let mut scope = solver.scope();
            scope.assert(smt!(x > k)).unwrap();
            assert_eq!(scope.check(), Ok(Status::Sat));
        }));
    });
}

#[test]
fn a_reset_frees_what_scopes_with_new_linear_terms_leave() {
    alone(|| {
        declare!(x: Int, y: Int);
        let mut solver = Solver::new();
        assert_flat(growth(1000, |k| {
            solver.push();
            solver.assert(smt!(x + k * y > k)).unwrap();
            assert_eq!(solver.check(), Ok(Status::Sat));
            solver.pop(1).unwrap();
            if k % 100 == 99 {
                solver.reset();
            }
        }));
    });
}

/// Z3 frees all with the context, so valgrind cannot see an object that is released too late.
#[test]
fn solvers_models_and_tactics_leave_nothing() {
    alone(|| {
        declare!(x: Int, f: fn(Int) -> Int);
        let tactic = Tactic::new("simplify").unwrap();
        assert_flat(growth(300, |k| {
            let mut solver = Solver::new();
            solver.assert(smt!(f(x) == k)).unwrap();
            let model = solver.solve().unwrap().unwrap();
            assert_eq!(model.get(&smt!(f(x))), Ok(k));
            assert_eq!(tactic.apply(&solver.assertions()).unwrap().len(), 1);
        }));
    });
}

#[test]
fn terms_that_are_kept_are_counted() {
    alone(|| {
        declare!(x: Int);
        let grown = growth(50_000, |k| std::mem::forget(smt!(x + k)));
        assert!(grown > 2.0, "{grown}");
    });
}
