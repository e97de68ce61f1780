//! Tactics, probes, and the solvers made from them.

use std::time::Duration;

use z3_dsl::prelude::*;
use z3_dsl::{Error, Probe, Result};

use crate::support::{assert_valid, too_hard};

fn status(tactic: &Tactic, formula: &Term<Bool>) -> Result<Status> {
    let mut solver = Solver::from_tactic(tactic)?;
    solver.assert(formula)?;
    solver.check()
}

fn is_incomplete(status: &Status) -> bool {
    matches!(status, Status::Unknown(Reason::Incomplete(_)))
}

#[test]
fn unknown_names_are_errors() -> Result<()> {
    let error = Tactic::new("nope").unwrap_err();
    assert_eq!(error.to_string(), "there is no tactic named `nope`");
    assert!(matches!(Probe::new("smt"), Err(Error::NotFound { .. })));
    let error = Tactic::new("simplify")?.with_param("nope", 1).unwrap_err();
    assert!(matches!(error, Error::Parameter { name, .. } if name == "nope"));
    assert!(Tactic::names().contains(&"bit-blast".to_owned()));
    assert!(Probe::names().contains(&"is-qfbv".to_owned()));
    Ok(())
}

#[test]
fn the_sat_tactic_decides_only_what_is_propositional() -> Result<()> {
    declare!(flag: Bool, n: Int);
    let mut solver = Solver::from_tactic(&Tactic::new("sat")?)?;
    solver.assert(smt!(flag && n >= 5))?;
    assert!(is_incomplete(&solver.check()?));
    solver.assert(smt!(!flag))?;
    assert_eq!(solver.check()?, Status::Unsat);
    Ok(())
}

#[test]
fn models_come_back_through_a_pipeline() -> Result<()> {
    declare!(x: u8, y: u8);
    let mut tactic = Tactic::new("simplify")?;
    for name in ["solve-eqs", "bit-blast", "sat"] {
        tactic = tactic.then(Tactic::new(name)?);
    }
    let mut solver = Solver::from_tactic(&tactic)?;
    solver.assert(smt!(y == x + 1 && x < 16 && x * y == 132))?;
    assert_eq!(
        solver.scope().check_assuming(&[smt!(x == 3)])?,
        Status::Unsat
    );
    assert_eq!(solver.solve()?.unwrap().get(&[x, y]), Ok([11_u8, 12]));
    Ok(())
}

#[test]
fn combinators_choose_and_give_up() -> Result<()> {
    let (smt, fail) = (Tactic::new("smt")?, Tactic::new("fail")?);
    let formula = smt!(<x: Int, y: Int> x < y);
    assert!(is_incomplete(&status(&fail, &formula)?));
    assert_eq!(
        status(&fail.clone().or_else(smt.clone()), &formula)?,
        Status::Sat
    );

    let (count, is_bits) = (Probe::new("num-consts")?, Probe::new("is-qfbv")?);
    for (condition, holds) in [
        (count.clone().at_most(2) & count.clone().at_least(2), true),
        (count.clone().at_most(1) | is_bits.clone(), false),
        (count.at_least(3), false),
        (!is_bits, true),
    ] {
        let tactic = Tactic::cond(condition, smt.clone(), fail.clone());
        assert_eq!(status(&tactic, &formula)? == Status::Sat, holds);
    }

    let impatient = smt.try_for(Duration::from_millis(20));
    assert_eq!(
        status(&impatient, &too_hard())?,
        Status::Unknown(Reason::Timeout)
    );
    assert_eq!(status(&impatient, &smt!(false))?, Status::Unsat);
    Ok(())
}

#[test]
fn subgoals_cover_the_cases() -> Result<()> {
    declare!(a: Bool, b: Bool, c: Bool, d: Bool);
    let split = Tactic::new("split-clause")?.or_else(Tactic::new("skip")?);
    let cases = split.repeat(10).apply(&[smt!(a || b), smt!(c || d)])?;
    assert_eq!(cases.len(), 4);
    assert_valid(smt!((a || b) && (c || d) <==> or(for case in &cases { and(..case) })));
    assert!(Tactic::new("fail")?.apply(&[a]).is_err());
    Ok(())
}

#[test]
fn a_parameter_does_not_leak_into_a_copy() -> Result<()> {
    let formulas = [smt!(<x: Int, y: Int> (x + y) * (x + y) > 0)];
    let plain = Tactic::new("simplify")?;
    let before = plain.apply(&formulas)?;
    let expanding = plain.clone().with_param("som", true)?;
    assert_ne!(expanding.apply(&formulas)?, before);
    assert_eq!(plain.apply(&formulas)?, before);
    Ok(())
}

#[test]
fn nesting_has_a_limit() -> Result<()> {
    let (skip, smt) = (Tactic::new("skip")?, Tactic::new("smt")?);
    let nested = |depth| (0..depth).fold(smt.clone(), |all, _| all.then(skip.clone()));
    assert_eq!(status(&nested(200), &smt!(<x: Int> x > 0))?, Status::Sat);
    let error = Solver::from_tactic(&nested(100_000)).unwrap_err();
    assert!(error.to_string().contains("the limit is 200"));
    Ok(())
}
