//! Horn clauses, from Rust and from scripts.

use z3_dsl::prelude::*;

use super::imported;
use crate::support::assert_valid;

/// A loop whose second counter grows twice as fast as its first.
const COUNTING: &str = "(set-option :fp.spacer.random_seed 1) (set-logic HORN)
    (set-option :rlimit 2000000) (declare-fun inv (Int Int) Bool) (assert (inv 0 0))
    (assert (forall ((i Int) (s Int)) (=> (inv i s) (inv (+ i 1) (+ s 2)))))
    (assert (! (forall ((i Int) (s Int)) (=> (inv i s) (>= s i))) :named safe))";

#[test]
fn the_logic_survives_import_and_export() {
    let exported = imported(COUNTING).to_smtlib();
    assert!(exported.starts_with("(set-logic HORN)"), "{exported}");
    let mut copy = imported(&exported);
    copy.set_resource_limit(2_000_000).unwrap();
    assert_eq!(copy.check(), Ok(Status::Sat));
}

#[test]
fn the_logic_holds_in_scopes_and_ends_with_its_own() {
    let mut solver = Solver::new();
    solver.push();
    let checks = "(check-sat) (push) (assert (not (inv 3 6))) (check-sat) (pop) (check-sat)";
    let answers = solver.run_smtlib([COUNTING, checks].concat()).unwrap();
    assert_eq!(answers, [Status::Sat, Status::Unsat, Status::Sat]);
    solver.pop(1).unwrap();
    assert!(solver.to_smtlib().starts_with("(set-logic ALL)"));
}

#[test]
fn formulas_that_are_not_horn_clauses_get_their_true_answers() {
    for (formula, expected) in [
        ("(> n 0)", Status::Sat),
        ("(and (or (p 1) (p 2)) (not (p 1)))", Status::Sat),
        ("(and (p n) (not (p 0)))", Status::Sat),
        ("(exists ((i Int)) (and (p i) (not (p 0))))", Status::Sat),
        ("(and (p n) (= n 0) (not (p 0)))", Status::Unsat),
    ] {
        let script = "(set-logic HORN) (declare-const n Int) (declare-fun p (Int) Bool)";
        let mut solver = imported(&format!("{script} (assert {formula})"));
        assert_eq!(solver.check(), Ok(expected), "{formula}");
    }
}

#[test]
fn an_invariant_is_read_over_the_users_variables() {
    declare!(inv: fn(Int, Int) -> Bool, unused: fn(Int) -> Bool, i: Int, s: Int);
    let model = imported(COUNTING).solve().unwrap().unwrap();
    // Reading a variable gives it a value, which must not leak into the invariant.
    model.get::<i64>(&i).unwrap();
    let read = |term| model.interpret(&term).unwrap();
    let (now, next) = (read(smt!(inv(i, s))), read(smt!(inv(i + 1, s + 2))));
    assert_valid(read(smt!(inv(0, 0))));
    assert_valid(smt!(now ==> next && s >= i));
    assert!([smt!(true), smt!(false)].contains(&read(smt!(unused(i)))));
}
