//! Unsat cores from assumptions and named assertions.

use proptest::collection::vec;
use z3_dsl::prelude::*;
use z3_dsl::{Error, Result};

use crate::support::{for_seeded, status_of, too_hard};

fn solvers() -> Result<[Solver; 3]> {
    Ok([
        Solver::new(),
        Solver::for_logic("QF_LIA")?,
        Solver::from_tactic(&Tactic::new("qflia")?)?,
    ])
}

#[test]
fn any_formula_can_be_an_assumption() -> Result<()> {
    declare!(x: Int, y: Int, flag: Bool);
    let (low, high) = (smt!(x < 0 || x + y < 0), smt!(x > 5));
    for mut solver in solvers()? {
        solver.assert(smt!(y >= 0))?;
        let assumptions = [&flag, &low, &smt!(true), &high, &low];
        assert_eq!(solver.check_assuming(&assumptions)?, Status::Unsat);
        let core = solver.unsat_core()?;
        assert!(core.contains(&low) && core.contains(&high));
        solver.minimize_core()?;
        assert_eq!(solver.unsat_core()?, [low.clone(), high.clone()]);

        for absurd in [smt!(false), smt!(!true), smt!(x != x)] {
            assert_eq!(solver.check_assuming(&[&flag, &absurd])?, Status::Unsat);
            solver.minimize_core()?;
            assert_eq!(solver.unsat_core()?, [absurd]);
        }
        let model = solver.solve()?.unwrap();
        let names = model.assignment()?.into_keys();
        assert_eq!(
            names
                .filter(|name| !["x", "y", "flag"].contains(&&**name))
                .count(),
            0
        );
    }
    Ok(())
}

#[test]
fn names_last_as_long_as_their_scope() -> Result<()> {
    declare!(x: Int);
    for mut solver in solvers()? {
        solver.assert_named("positive", smt!(x > 0))?;
        assert_eq!(
            solver.assert_named("positive", smt!(false)),
            Err(Error::DuplicateName("positive".to_owned()))
        );
        for bound in [0, -1] {
            let mut inner = solver.scope();
            inner.assert_named("é |low|", smt!(x <= bound))?;
            assert_eq!(inner.check()?, Status::Unsat);
            assert_eq!(inner.unsat_core_names()?, ["positive", "é |low|"]);
        }
        assert!(solver.solve()?.unwrap().get::<i64>(&x)? > 0);
        assert_eq!(solver.check_assuming(&[smt!(x == 0)])?, Status::Unsat);
        assert_eq!(solver.unsat_core()?, [smt!(x > 0), smt!(x == 0)]);
        assert_eq!(solver.assertions(), [smt!(x > 0)]);
    }
    Ok(())
}

#[test]
fn a_core_needs_a_current_unsat() -> Result<()> {
    declare!(flag: Bool);
    let mut solver = Solver::new();
    assert!(matches!(solver.unsat_core(), Err(Error::NoCore(_))));
    solver.check()?;
    assert!(matches!(solver.minimize_core(), Err(Error::NoCore(_))));
    solver.assert(smt!(false))?;
    solver.check_assuming(&[&flag])?;
    assert_eq!(solver.unsat_core()?, []);
    solver.assert(&flag)?;
    assert!(matches!(solver.unsat_core_names(), Err(Error::NoCore(_))));
    Ok(())
}

#[test]
fn a_minimized_core_conflicts_and_needs_each_member() {
    declare!(x: [Int; 4]);
    let differences = vec((0..4_usize, 0..4_usize, -3..3_i64), 6..16);
    for_seeded(40, &differences, |differences| {
        let bound = |&(a, b, most): &(usize, usize, i64)| smt!(#(&x[a]) - #(&x[b]) <= most);
        let bounds: Vec<_> = differences.iter().map(bound).collect();
        let mut solver = Solver::new();
        if solver.check_assuming(&bounds).unwrap() == Status::Unsat {
            solver.minimize_core().unwrap();
            let core = solver.unsat_core().unwrap();
            assert_eq!(status_of(smt!(and(..core))), Status::Unsat);
            for dropped in &core {
                let rest: Vec<_> = core.iter().filter(|other| *other != dropped).collect();
                assert_eq!(solver.check_assuming(&rest).unwrap(), Status::Sat);
            }
        }
    });
}

#[test]
fn minimizing_that_is_cut_short_keeps_a_valid_core() -> Result<()> {
    declare!(flag: Bool);
    let mut solver = Solver::new();
    solver.assert(smt!(!flag && (flag || #(too_hard()))))?;
    assert_eq!(solver.check_assuming(&[&flag])?, Status::Unsat);
    solver.set_resource_limit(50_000)?;
    assert_eq!(
        solver.minimize_core(),
        Err(Error::Unknown(Reason::ResourceLimit))
    );
    assert_eq!(solver.unsat_core()?, [flag]);
    Ok(())
}

#[test]
fn several_assertions_are_added_together_or_not_at_all() -> Result<()> {
    let (number, flag) = (var::<Int>("twice"), var::<Bool>("twice"));
    let mut solver = Solver::new();
    let outcome = solver.assert_all([smt!(number > 0), smt!(false), flag.clone()]);
    assert!(matches!(outcome, Err(Error::SortClash { .. })));
    solver.assert_all([&flag])?;
    assert_eq!(solver.assertions(), [flag]);
    Ok(())
}
