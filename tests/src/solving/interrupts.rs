//! Interrupts, timeouts and resource limits never cause a wrong answer, and leave no trace.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use z3_dsl::prelude::*;
use z3_dsl::{Error, InterruptHandle, Result};

use crate::support::{assert_valid, too_hard};

const INTERRUPTED: Status = Status::Unknown(Reason::Interrupted);

/// A thread that interrupts again and again until this is dropped.
struct Racer(Arc<AtomicBool>, Option<JoinHandle<()>>);

impl Racer {
    /// The pauses cycle up to `longest_pause` microseconds, to strike at every stage of a check.
    fn start(handle: InterruptHandle, longest_pause: u64) -> Self {
        let done = Arc::new(AtomicBool::new(false));
        let seen = Arc::clone(&done);
        let thread = thread::spawn(move || {
            for step in (0_u64..).take_while(|_| !seen.load(Ordering::Relaxed)) {
                thread::sleep(Duration::from_micros(step * 7919 % longest_pause));
                handle.interrupt();
            }
        });
        Self(done, Some(thread))
    }
}

impl Drop for Racer {
    fn drop(&mut self) {
        self.0.store(true, Ordering::Relaxed);
        self.1.take().unwrap().join().unwrap();
    }
}

/// Runs at least `rounds` rounds, and until some were interrupted and some were not.
fn race(rounds: i64, mut is_answered: impl FnMut(i64) -> Result<bool>) -> Result<()> {
    let (mut answered, mut interrupted) = (0, 0);
    while answered + interrupted < rounds || answered.min(interrupted) < 20 {
        if is_answered(answered + interrupted)? {
            answered += 1;
        } else {
            interrupted += 1;
        }
    }
    Ok(())
}

#[test]
fn a_racing_interrupt_never_makes_the_solver_wrong() -> Result<()> {
    declare!(x: Int);
    let mut solver = Solver::new();
    solver.assert(smt!(x > 0))?;
    let _racer = Racer::start(solver.interrupt_handle(), 2000);
    race(20_000, |round| {
        let (mut inner, bound) = (solver.scope(), round % 4);
        inner.assert(smt!(x < bound))?;
        match inner.check()? {
            Status::Sat => assert!((1..bound).contains(&inner.model()?.get(&x)?)),
            Status::Unsat => assert!(bound <= 1),
            unknown @ Status::Unknown(_) => {
                assert_eq!(unknown, INTERRUPTED);
                return Ok(false);
            }
        }
        Ok(true)
    })
}

#[test]
fn a_racing_interrupt_never_makes_the_optimizer_or_its_neighbours_wrong() -> Result<()> {
    declare!(x: Int, y: Int);
    let (mut optimizer, mut neighbour) = (Optimizer::new(), Solver::new());
    optimizer.assert(smt!(x > 0 && y > 0))?;
    let _racer = Racer::start(optimizer.interrupt_handle(), 8000);
    race(400, |round| {
        let (mut inner, total) = (optimizer.scope(), round % 7);
        inner.assert(smt!(x + y <= total))?;
        let most = inner.maximize(&x)?;
        let status = inner.check()?;
        match &status {
            Status::Sat => assert_eq!(inner.optimum(&most)?, Optimum::Attained(total - 1)),
            Status::Unsat => assert!(total < 2),
            Status::Unknown(_) => assert_eq!(status, INTERRUPTED),
        }
        let mut beside = neighbour.scope();
        beside.assert(smt!(x > round && x < 0))?;
        beside.push();
        assert_eq!(beside.check()?, Status::Unsat);
        Ok(status != INTERRUPTED)
    })
}

#[test]
fn an_interrupt_stops_every_kind_of_solver() -> Result<()> {
    for mut solver in [
        Solver::new(),
        Solver::for_logic("QF_FD")?,
        Solver::from_tactic(&Tactic::new("sat")?.or_else(Tactic::new("smt")?))?,
    ] {
        solver.push();
        solver.assert(too_hard())?;
        let racer = Racer::start(solver.interrupt_handle(), 30_000);
        assert_eq!(solver.check()?, INTERRUPTED);
        drop(racer);
        solver.pop(1)?;
        assert_eq!(solver.check()?, Status::Sat);
    }
    Ok(())
}

#[test]
fn an_interrupt_outside_a_check_does_nothing() -> Result<()> {
    let mut solver = Solver::new();
    let handle = solver.interrupt_handle();
    handle.interrupt();
    solver.assert(smt!(<x: Int> x > 0 && x < 0))?;
    assert_eq!(solver.check()?, Status::Unsat);
    drop(solver);
    handle.interrupt();
    let of_a_finished_thread = thread::spawn(|| Optimizer::new().interrupt_handle());
    of_a_finished_thread.join().unwrap().interrupt();
    assert_valid(smt!(<x: Int> x + 1 > x));
    Ok(())
}

#[test]
fn each_thread_keeps_its_own_timeout() {
    let threads = [0, 1, 5, 10, 20, 3, 40, 7].map(|milliseconds| {
        thread::spawn(move || -> Result<_> {
            let mut solver = Solver::new();
            solver.set_timeout(Duration::from_secs(3600))?;
            let easy = solver.check()?;
            solver.set_timeout(Duration::from_millis(milliseconds))?;
            let hard = solver.check_assuming(&[too_hard()])?;
            solver.set_timeout(Duration::MAX)?;
            Ok([easy, hard, solver.check_assuming(&[smt!(false)])?])
        })
    });
    for thread in threads {
        let expected = [Status::Sat, Status::Unknown(Reason::Timeout), Status::Unsat];
        assert_eq!(thread.join().unwrap(), Ok(expected));
    }
}

#[test]
fn a_resource_limit_gives_unknown_or_the_right_answer() -> Result<()> {
    declare!(x: u8, y: u8);
    let mut solver = Solver::new();
    solver.assert(smt!(x * y == 1))?;
    let mut answers = Vec::new();
    for limit in (0..40).map(|step| 1 + step * step * step * 9) {
        solver.set_resource_limit(limit)?;
        let mut inner = solver.scope();
        inner.assert(smt!(x & 1 == 0))?;
        answers.push(inner.check()?);
    }
    answers.dedup();
    assert_eq!(
        answers.first(),
        Some(&Status::Unknown(Reason::ResourceLimit))
    );
    assert_eq!(answers.last(), Some(&Status::Unsat));
    assert!(!answers.contains(&Status::Sat));
    solver.set_resource_limit(None)?;
    assert_eq!(solver.check()?, Status::Sat);
    assert!(solver.set_resource_limit(0).is_err());
    Ok(())
}

#[test]
fn an_optimizer_that_is_stopped_claims_no_optimum() -> Result<()> {
    declare!(x: Int);
    for reason in [Reason::Timeout, Reason::ResourceLimit] {
        let mut optimizer = Optimizer::new();
        optimizer.assert(smt!(x > 3))?;
        let cost = optimizer.assert_soft(too_hard(), 1)?;
        match reason {
            Reason::Timeout => optimizer.set_timeout(Duration::from_millis(300))?,
            _ => optimizer.set_resource_limit(200_000)?,
        }
        assert_eq!(optimizer.check()?, Status::Unknown(reason.clone()));
        assert!(matches!(
            optimizer.optimum::<i64>(&cost),
            Err(Error::NoOptimum(_))
        ));
        assert!(matches!(optimizer.model(), Err(Error::NoModel(_))));
        if reason == Reason::ResourceLimit {
            assert!(optimizer.best_so_far().unwrap().get::<i64>(&x)? > 3);
            let front: Vec<_> = optimizer.pareto_front().collect();
            assert!(matches!(
                front[..],
                [Err(Error::Unknown(Reason::ResourceLimit))]
            ));
        }
        assert_valid(smt!(x + 1 > x));
    }
    Ok(())
}
