//! A program that confirms Z3's refutations, or races against it.

use std::time::Duration;

use z3_dsl::Result;
use z3_dsl::prelude::*;

use super::{ALL, status_in};
use crate::programs::Program;
use crate::support::too_hard;

fn answers_as_z3_alone(mut solver: Solver) -> Result<()> {
    declare!(x: Int, y: Int);
    solver.assert(smt!(1 <= x <= 3))?;
    assert_eq!(solver.solutions(&[&x]).map(Result::unwrap).count(), 3);
    solver.assert_named("y is positive", smt!(y > 0))?;
    solver.set_timeout(Duration::from_millis(50))?;
    let stopped = status_in(&mut solver, &too_hard())?;
    assert_eq!(stopped, Status::Unknown(Reason::Timeout));
    solver.set_timeout(None)?;
    solver.assert_named("x is large", smt!(x > 9))?;
    assert_eq!(solver.check()?, Status::Unsat);
    solver.minimize_core()?;
    assert_eq!(solver.unsat_core_names()?, ["x is large"]);
    Ok(())
}

#[test]
fn each_program_confirms_refutations() -> Result<()> {
    for backend in ALL.into_iter().filter_map(Program::backend) {
        answers_as_z3_alone(Solver::confirmed_by(backend)?)?;
    }
    Ok(())
}

#[test]
fn a_race_of_any_size_gives_the_same_answers() -> Result<()> {
    answers_as_z3_alone(Solver::racing([])?)?;
    answers_as_z3_alone(Solver::racing(
        ALL.into_iter().filter_map(Program::backend),
    )?)
}

#[test]
fn a_refutation_that_the_program_cannot_read_is_unknown() -> Result<()> {
    let Some(cvc5) = Program::Cvc5.backend() else {
        return Ok(());
    };
    declare!(a: Array<Int, Int>);
    let formula = smt!(array::default(a) < 0 && array::default(a) > 0);
    let status = status_in(&mut Solver::confirmed_by(cvc5.clone())?, &formula)?;
    let Status::Unknown(Reason::Incomplete(why)) = status else {
        panic!("{status}");
    };
    assert!(
        why.contains("not confirmed") && why.contains("`default`"),
        "{why}"
    );
    assert_eq!(
        status_in(&mut Solver::racing([cvc5])?, &formula)?,
        Status::Unsat
    );
    Ok(())
}

/// Z3 turns the products into circuits and finds no answer. Yices compares them as polynomials.
#[test]
fn yices_wins_a_race() -> Result<()> {
    let Some(yices) = Program::Yices.backend() else {
        return Ok(());
    };
    declare!(x: u32, y: u32);
    let mut solver = Solver::racing([yices])?;
    solver.set_timeout(Duration::from_secs(60))?;
    solver.assert(smt!(x > 9))?;
    assert_eq!(
        status_in(&mut solver, &smt!(!x * y != 0 - y - x * y))?,
        Status::Unsat
    );
    assert_eq!(solver.check()?, Status::Sat);
    Ok(())
}
