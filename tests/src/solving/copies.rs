//! Clones of solvers and optimizers.

use std::rc::Rc;

use z3_dsl::prelude::*;

use crate::support::too_hard;

#[test]
fn a_clone_has_the_scopes_and_names_and_goes_its_own_way() {
    declare!(x: Int);
    let mut base = Solver::new();
    base.assert_named("positive", smt!(x > 0)).unwrap();
    let mut guard = base.scope();
    guard.assert_named("negative", smt!(x < 0)).unwrap();
    let mut fork = guard.clone();
    assert_eq!(fork.check(), Ok(Status::Unsat));
    assert_eq!(fork.unsat_core_names().unwrap(), ["positive", "negative"]);
    fork.pop(1).unwrap();
    assert_eq!(fork.check(), Ok(Status::Sat));
    assert_eq!(guard.check(), Ok(Status::Unsat));
    assert!(fork.assert_named("positive", smt!(x > 1)).is_err());
}

#[test]
fn a_clone_keeps_the_answer_when_the_original_moves_on() {
    declare!(x: Int, a: Bool);
    let mut base = Solver::new();
    base.assert(smt!(x == if a { 1 } else { 2 })).unwrap();
    base.check_assuming(&[&a]).unwrap();
    let sat = base.clone();
    base.check_assuming(&[!&a, smt!(x == 1)]).unwrap();
    let mut unsat = base.clone();
    base.check_assuming(&[!&a]).unwrap();
    assert_eq!(sat.model().unwrap().get(&x), Ok(1));
    unsat.minimize_core().unwrap();
    assert_eq!(unsat.unsat_core(), Ok(vec![smt!(!a), smt!(x == 1)]));
}

#[test]
fn a_clone_keeps_the_limits_and_the_tactic() {
    let mut limited = Solver::new();
    limited.set_resource_limit(1_000).unwrap();
    limited.assert(too_hard()).unwrap();
    let stopped = Status::Unknown(Reason::ResourceLimit);
    assert_eq!(limited.clone().check(), Ok(stopped));

    let mut idle = Solver::from_tactic(&Tactic::new("skip").unwrap()).unwrap();
    idle.assert(smt!(<x: Int> x > 0)).unwrap();
    assert!(matches!(idle.clone().check(), Ok(Status::Unknown(_))));
}

#[test]
fn a_cloned_optimizer_has_the_objectives_in_their_scopes() {
    declare!(x: Int);
    let mut base = Optimizer::new();
    base.assert(smt!(0 <= x <= 9)).unwrap();
    let cost = base.assert_soft(smt!(x < 5), 2).unwrap();
    base.push();
    let height = base.maximize(smt!(x + 1)).unwrap();
    base.check().unwrap();

    let mut fork = base.clone();
    assert_eq!(fork.optimum(&height), Ok(Optimum::Attained(5)));
    fork.pop(1).unwrap();
    fork.assert(smt!(x > 6)).unwrap();
    fork.check().unwrap();
    assert_eq!(fork.optimum(&cost), Ok(Optimum::Attained(2)));
    assert!(fork.optimum::<i64>(&height).is_err());
    assert_eq!(base.optimum(&cost), Ok(Optimum::Attained(0)));
}

#[test]
#[allow(
    clippy::needless_borrows_for_generic_args,
    reason = "each form is tested"
)]
fn an_objective_is_a_term_or_any_pointer_to_one() {
    declare!(x: Real);
    let mut optimizer = Optimizer::new();
    optimizer.assert(smt!(x >= 2)).unwrap();
    let objectives = [
        optimizer.minimize(&x),
        optimizer.minimize::<Real>(&&x),
        optimizer.minimize(&Rc::new(x.clone())),
        optimizer.minimize(x),
    ];
    optimizer.check().unwrap();
    for objective in objectives {
        assert_eq!(
            optimizer.optimum(&objective.unwrap()),
            Ok(Optimum::Attained(2))
        );
    }
}
