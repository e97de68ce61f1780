//! The library's own interface.

use std::time::Duration;

use seqsolve::limits::MAX_DEPTH;
use seqsolve::{Answer, Error, Operator, Reason, Result, Solver, Sort, Term, Text, Value};

#[test]
fn a_model_has_every_constant() -> Result<()> {
    let mut solver = Solver::new();
    let x = solver.declare("x", Sort::String)?;
    let n = solver.declare("the length", Sort::Int)?;
    let _unused = solver.declare("unused", Sort::Bool)?;
    solver.assert(&Term::concat([&x, &x])?.equals(Term::string("é\"\\é\"\\")?)?)?;
    solver.assert(&Term::apply(Operator::Subtract, [x.length()?])?.equals(&n)?)?;
    assert_eq!(solver.check()?, Answer::Sat);
    let model = solver.model()?;
    assert_eq!(model.evaluate(&x)?, Value::String(Text::try_from("é\"\\")?));
    assert_eq!(
        model.to_string(),
        r#"(
  (define-fun x () String "\u{e9}""\u{5c}")
  (define-fun |the length| () Int (- 3))
  (define-fun unused () Bool false)
)"#
    );
    Ok(())
}

#[test]
fn pop_takes_back_declarations_and_assertions() -> Result<()> {
    let mut solver = Solver::new();
    solver.push();
    let old = solver.declare("x", Sort::String)?;
    solver.assert(&false.into())?;
    assert_eq!(solver.check()?, Answer::Unsat);
    assert!(matches!(
        solver.pop(2),
        Err(Error::TooManyPops {
            requested: 2,
            open: 1
        })
    ));
    solver.pop(1)?;
    let new = solver.declare("x", Sort::Int)?;
    assert!(matches!(
        solver.declare("x", Sort::Int),
        Err(Error::Redeclared(_))
    ));
    let stale = old.length()?.equals(&new)?;
    assert!(matches!(solver.assert(&stale), Err(Error::Undeclared(name)) if name == "x"));
    assert_eq!(solver.check()?, Answer::Sat);
    assert!(matches!(
        solver.model()?.evaluate(&old),
        Err(Error::Undeclared(_))
    ));
    Ok(())
}

#[test]
fn a_model_lasts_until_the_next_change() -> Result<()> {
    let mut solver = Solver::new();
    let n = solver.declare("n", Sort::Int)?;
    assert!(matches!(solver.model(), Err(Error::NoModel)));
    assert_eq!(solver.check_assuming(&[n.equals(7)?])?, Answer::Sat);
    assert_eq!(solver.model()?.evaluate(&n)?, Value::Int(7.into()));
    solver.assert(&n.equals(8)?)?;
    assert!(matches!(solver.model(), Err(Error::NoModel)));
    assert_eq!(solver.check()?, Answer::Sat);
    Ok(())
}

#[test]
fn a_timeout_is_unknown_and_leaves_the_solver_usable() -> Result<()> {
    let mut solver = Solver::new();
    let x = solver.declare("x", Sort::String)?;
    solver.assert(&x.equals(Term::string("a")?)?)?;
    solver.set_timeout(Some(Duration::ZERO));
    assert_eq!(solver.check()?, Answer::Unknown(Reason::Timeout));
    solver.set_timeout(Some(Duration::MAX));
    assert_eq!(solver.check()?, Answer::Sat);
    Ok(())
}

#[test]
fn terms_can_be_as_deep_as_the_limit() -> Result<()> {
    let mut solver = Solver::new();
    let (x, letter) = (solver.declare("x", Sort::String)?, Term::string("a")?);
    let mut deep = x.clone();
    for _ in 1..MAX_DEPTH {
        deep = Term::concat([&letter, &deep])?;
    }
    let equation = deep.equals(Term::string(&("a".repeat(MAX_DEPTH - 1) + "b"))?)?;
    solver.assert(&equation)?;
    assert_eq!(solver.check()?, Answer::Sat);
    assert_eq!(solver.model()?.evaluate(&x)?.to_string(), "\"b\"");
    let deeper = Term::apply(Operator::Not, [equation]);
    assert!(matches!(
        deeper,
        Err(Error::TooLarge {
            limit: MAX_DEPTH,
            ..
        })
    ));
    Ok(())
}

#[test]
fn text_and_names_outside_smtlib_are_refused() {
    assert!(matches!(
        Term::string("\u{30000}"),
        Err(Error::Character('\u{30000}'))
    ));
    assert!(matches!(
        Solver::new().declare("a|b", Sort::Int),
        Err(Error::Name(_))
    ));
}
