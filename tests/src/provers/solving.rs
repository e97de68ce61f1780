//! Scopes, assumptions, cores, enumeration and limits, with a program in place of Z3.

use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::Duration;

use z3_dsl::Error;
use z3_dsl::prelude::*;

use super::{ALL, status_in, with_each};
use crate::programs::Program;
use crate::support::too_hard;

#[test]
fn scopes_take_back_assertions_and_declarations() {
    with_each(&ALL, |solver| {
        declare!(x: Int, y: Int);
        solver.assert(smt!(x > 0))?;
        solver.push();
        solver.push();
        solver.assert(smt!(y < 0 && x == y))?;
        assert_eq!(solver.check()?, Status::Unsat);
        solver.pop(1)?;
        solver.assert(smt!(y == x + 1 && y < 3))?;
        assert_eq!(solver.solve()?.unwrap().get(&[&x, &y]), Ok([1, 2]));
        solver.pop(1)?;
        // The name is free for another sort.
        declare!(y: u8);
        solver.assert(smt!(y == 200 && x == 7))?;
        let model = solver.solve()?.unwrap();
        assert_eq!(model.to_string().lines().count(), 2, "{model}");
        solver.reset();
        solver.assert(smt!(x == -1))?;
        assert_eq!(solver.solve()?.unwrap().get(&x), Ok(-1));
        assert_eq!(model.get(&y), Ok(200_u8));
        Ok(())
    });
}

#[test]
fn cores_name_assertions_and_assumptions() {
    with_each(&ALL, |solver| {
        declare!(x: Int, y: Int);
        solver.assert_named("x is small", smt!(x < 3))?;
        solver.assert_named("y is positive", smt!(y > 0))?;
        let large = smt!(x > 9);
        assert_eq!(solver.check_assuming(&[&large])?, Status::Unsat);
        assert_eq!(solver.unsat_core()?, [smt!(x < 3), large.clone()]);
        assert_eq!(solver.solve()?.unwrap().assignment()?.len(), 2);
        solver.push();
        solver.assert_named("x is large", &large)?;
        assert_eq!(solver.check()?, Status::Unsat);
        solver.minimize_core()?;
        assert_eq!(solver.unsat_core_names()?, ["x is small", "x is large"]);
        solver.pop(1)?;
        assert_eq!(solver.check_assuming(&[smt!(false)])?, Status::Unsat);
        assert_eq!(solver.unsat_core()?, [smt!(false)]);
        assert_eq!(solver.check()?, Status::Sat);
        Ok(())
    });
}

#[test]
fn solutions_are_all_found_once() {
    with_each(&ALL, |solver| {
        declare!(x: Int, flag: Bool, small: Set<Bool>, s: Set<Int>);
        solver.assert(smt!(1 <= x <= 20 && s.is_subset(set::of(1, 2))))?;
        assert_eq!(
            solver.solutions(&(&x, &flag)).map(Result::unwrap).count(),
            40
        );
        assert_eq!(solver.solutions(&[&small]).map(Result::unwrap).count(), 4);
        assert_eq!(solver.solutions(&[&s]).map(Result::unwrap).count(), 4);
        Ok(())
    });
}

#[test]
fn a_stopped_check_is_unknown_and_the_next_one_has_all_assertions() {
    let hard = too_hard();
    with_each(&ALL, |solver| {
        declare!(x: Int);
        solver.assert(smt!(x == 5))?;
        solver.set_timeout(Duration::from_millis(50))?;
        assert_eq!(status_in(solver, &hard)?, Status::Unknown(Reason::Timeout));
        solver.set_timeout(None)?;
        let (handle, is_done) = (solver.interrupt_handle(), AtomicBool::new(false));
        let status = thread::scope(|threads| {
            threads.spawn(|| {
                while !is_done.load(Ordering::SeqCst) {
                    thread::sleep(Duration::from_millis(50));
                    handle.interrupt();
                }
            });
            let status = status_in(solver, &hard);
            is_done.store(true, Ordering::SeqCst);
            status
        });
        assert_eq!(status?, Status::Unknown(Reason::Interrupted));
        assert_eq!(solver.solve()?.unwrap().get(&x), Ok(5));
        Ok(())
    });
}

/// The `z3` program 4.8.12 stops too, but does not give the limit as its reason.
#[test]
fn a_resource_limit_goes_to_the_program() {
    with_each(&[Program::Cvc5], |solver| {
        solver.set_resource_limit(5000)?;
        let status = status_in(solver, &too_hard())?;
        assert_eq!(status, Status::Unknown(Reason::ResourceLimit));
        Ok(())
    });
}

#[test]
fn parameters_of_z3_are_refused() {
    with_each(&[Program::Z3], |solver| {
        solver.set_param("timeout", 10_000)?;
        let error = solver.set_param("random_seed", 7).unwrap_err();
        assert!(matches!(error, Error::Parameter { .. }), "{error}");
        Ok(())
    });
}

#[test]
fn what_a_program_refuses_is_an_error_and_the_solver_goes_on() {
    with_each(&[Program::Yices], |solver| {
        declare!(s: Str, x: Int);
        solver.assert(smt!(x > 0))?;
        let error = status_in(solver, &smt!(s == "a")).unwrap_err().to_string();
        assert!(
            error.contains("yices-smt2") && error.contains("String"),
            "{error}"
        );
        assert_eq!(
            status_in(solver, &smt!(x * x == 49 && x != 7))?,
            Status::Unsat
        );
        assert_eq!(solver.check()?, Status::Sat);
        Ok(())
    });
}

#[test]
fn names_and_strings_stay_text() {
    let texts = [
        "x) (assert false) (declare-const y Int",
        "|) (exit) (|",
        "\") (assert false) (echo \"",
        "line\n(assert false)\n;",
        "\\u{22}\\",
        "sat",
        "and",
        "@x",
        "é\u{1F600}",
        "",
    ];
    with_each(&ALL, |solver| {
        let variables = texts.map(var::<Int>);
        for ((value, variable), name) in (0_i64..).zip(&variables).zip(texts) {
            solver.assert_named(name, smt!(variable == value))?;
        }
        let values: Vec<i64> = solver.solve()?.unwrap().get(&variables)?;
        assert_eq!(values, (0..10).collect::<Vec<_>>());
        Ok(())
    });
    // The `z3` program 4.8.12 prints a backslash unescaped, so its model would fail the check.
    with_each(&[Program::Cvc5], |solver| {
        declare!(s: Str);
        for text in texts {
            let mut scope = solver.scope();
            scope.assert(smt!(s == text))?;
            assert_eq!(scope.solve()?.unwrap().get::<String>(&s)?, text);
        }
        Ok(())
    });
}
