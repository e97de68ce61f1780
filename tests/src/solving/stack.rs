//! The solver's stack, its answers and its errors.

use std::collections::BTreeSet;
use std::time::Duration;

use z3_dsl::Error;
use z3_dsl::prelude::*;

use crate::support::too_hard;

#[test]
fn pop_takes_back_what_was_pushed() -> z3_dsl::Result<()> {
    declare!(x: Int);
    let mut solver = Solver::new();
    solver.assert(smt!(x > 0))?;
    solver.push();
    solver.assert(smt!(x < 2))?;
    solver.push();
    solver.push();
    solver.assert(smt!(x != 1))?;
    assert_eq!(solver.check()?, Status::Unsat);
    solver.pop(2)?;
    assert_eq!(solver.solve()?.unwrap().get::<i64>(&x)?, 1);
    assert_eq!(
        solver.pop(2),
        Err(Error::TooManyPops {
            requested: 2,
            open: 1
        })
    );
    solver.pop(1)?;
    solver.assert(smt!(x > 5))?;
    assert_eq!(solver.check()?, Status::Sat);
    solver.reset();
    solver.assert(smt!(x < 0))?;
    assert_eq!(solver.check()?, Status::Sat);
    Ok(())
}

/// Checks come at random moments, so Z3 is brought up to date from every kind of lag.
#[test]
fn any_order_of_stack_operations_agrees_with_a_plain_stack() -> z3_dsl::Result<()> {
    declare!(x: Int);
    let (mut solver, mut stack) = (Solver::new(), vec![0..=40_u64]);
    solver.assert(smt!(0 <= x <= 40))?;
    let mut state = 1_u64;
    for _ in 0..1500 {
        state = state
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        let (choice, bound) = ((state >> 33) % 8, (state >> 40) % 41);
        let top = stack.last().unwrap().clone();
        match choice {
            0 | 1 => {
                solver.push();
                stack.push(top);
            }
            2 | 3 if stack.len() > 1 => {
                let count = 1 + usize::from(stack.len() > 2 && bound % 2 == 0);
                solver.pop(count)?;
                stack.truncate(stack.len() - count);
            }
            4 | 5 if stack.len() > 1 => {
                solver.assert(smt!(bound / 2 <= x <= bound + 10))?;
                *stack.last_mut().unwrap() =
                    (bound / 2).max(*top.start())..=(bound + 10).min(*top.end());
            }
            _ => assert_eq!(
                solver.check_assuming(&[smt!(x == bound)])? == Status::Sat,
                top.contains(&bound)
            ),
        }
    }
    Ok(())
}

#[test]
fn a_guard_closes_its_scope_whatever_happens_inside() -> z3_dsl::Result<()> {
    let mut solver = Solver::new();
    {
        let mut inner = solver.scope();
        assert_eq!(
            inner.pop(1),
            Err(Error::TooManyPops {
                requested: 1,
                open: 0
            })
        );
        inner.reset();
        inner.assert(smt!(false))?;
        inner.push();
        assert_eq!(inner.scope().check()?, Status::Unsat);
    }
    assert_eq!((solver.depth(), solver.check()?), (0, Status::Sat));
    Ok(())
}

#[test]
fn a_model_needs_a_current_sat() -> z3_dsl::Result<()> {
    declare!(a: Bool, b: Bool);
    let mut solver = Solver::new();
    assert!(matches!(solver.model(), Err(Error::NoModel(_))));
    solver.assert(smt!(a != b))?;
    assert_eq!(solver.check_assuming(&[&a, &b])?, Status::Unsat);
    assert!(matches!(solver.model(), Err(Error::NoModel(_))));
    assert_eq!(solver.check_assuming(&[smt!(!a || b)])?, Status::Sat);
    let model = solver.model()?;
    solver.assert(&a)?;
    assert!(matches!(solver.model(), Err(Error::NoModel(_))));
    drop(solver);
    assert_eq!((model.get(&a)?, model.get(&b)?), (false, true));
    Ok(())
}

#[test]
fn an_assignment_has_only_the_users_names_that_matter() -> z3_dsl::Result<()> {
    declare!(x: Int, y: Int, unused: Int);
    let mut solver = Solver::new();
    solver.assert(smt!(y == 0 && div(x, y) == 5))?;
    solver.solve()?.unwrap().get::<i64>(&unused)?;
    let names: Vec<_> = solver.model()?.assignment()?.into_keys().collect();
    assert_eq!(names, ["x", "y"]);
    Ok(())
}

#[test]
fn solutions_are_distinct_complete_and_leave_no_trace() -> z3_dsl::Result<()> {
    declare!(flags: [Bool; 3], x: Int);
    let mut solver = Solver::new();
    for _ in 0..2 {
        let found = solver
            .solutions(&flags)
            .map(|model| model?.get::<[bool; 3]>(&flags));
        let found = found.collect::<z3_dsl::Result<Vec<_>>>()?;
        assert_eq!((found.len(), BTreeSet::from_iter(found).len()), (8, 8));
    }
    assert_eq!(solver.solutions(&[x]).take(5).count(), 5);
    assert_eq!(solver.solutions(&flags[..0]).count(), 1);
    Ok(())
}

#[test]
fn a_timeout_is_never_taken_for_an_answer() -> z3_dsl::Result<()> {
    let mut solver = Solver::new();
    solver.assert(too_hard())?;
    for timeout in [Duration::ZERO, Duration::from_millis(20)] {
        solver.set_timeout(timeout)?;
        assert_eq!(solver.check()?, Status::Unknown(Reason::Timeout));
    }
    assert_eq!(solver.solve().unwrap_err(), Error::Unknown(Reason::Timeout));
    let items: Vec<_> = solver.solutions(&fresh::<Bool>()).collect();
    assert!(matches!(items[..], [Err(Error::Unknown(Reason::Timeout))]));
    Ok(())
}

#[test]
fn z3s_failures_become_errors() -> z3_dsl::Result<()> {
    assert!(
        Solver::for_logic("QF_NOPE")
            .unwrap_err()
            .to_string()
            .contains("QF_NOPE")
    );
    declare!(x: Int, y: Int);
    let mut solver = Solver::for_logic("QF_IDL")?;
    {
        let mut inner = solver.scope();
        inner.assert(smt!(x * y * y == 7 && x < 0))?;
        assert_ne!(inner.check(), Ok(Status::Sat));
    }
    solver.assert(smt!(x - y > 3))?;
    assert_eq!(solver.check()?, Status::Sat);
    Ok(())
}

#[test]
fn prove_gives_a_counterexample() -> z3_dsl::Result<()> {
    declare!(x: Int);
    assert!(prove(smt!(x + 1 > x))?.is_proved());
    let Verdict::Refuted(model) = prove(smt!(x != 4))? else {
        panic!("4 refutes it");
    };
    assert_eq!(model.get::<i64>(&x)?, 4);
    Ok(())
}

#[test]
fn errors_cross_threads() {
    let error = std::thread::spawn(|| Solver::new().pop(1).unwrap_err())
        .join()
        .unwrap();
    let boxed: Box<dyn std::error::Error + Send + Sync> = Box::new(error);
    assert_eq!(
        boxed.to_string(),
        "cannot pop 1 scope(s): 0 can be popped here"
    );
}
