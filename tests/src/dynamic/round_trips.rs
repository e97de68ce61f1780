//! What we export, we import with the same meaning.

use z3_dsl::prelude::*;

use super::{imported, message};

/// Exports and imports the formula, which must then be exported alike.
#[track_caller]
fn assert_comes_back(formula: &Term<Bool>) {
    let mut solver = Solver::new();
    solver.assert_named("claim", formula).unwrap();
    let script = solver.to_smtlib();
    assert!(script.contains(":named claim"), "{script}");
    assert_eq!(imported(&script).to_smtlib(), script);
}

#[track_caller]
fn assert_holds(declarations: &str, fact: &str) {
    let mut solver = imported(&format!("{declarations} (assert (not {fact}))"));
    assert_eq!(solver.check().unwrap(), Status::Unsat, "{fact}");
    let mut again = imported(&solver.to_smtlib());
    assert_eq!(again.check().unwrap(), Status::Unsat, "{fact}");
}

#[test]
fn an_integer_power_comes_back() {
    declare!(i: Int, j: Int);
    assert_comes_back(&smt!(i.pow(j) == 8));
    for fact in [
        "(= (** (- 2) 3) (- 8))",
        "(= (** 0 0) 1)",
        "(= (** 2 (- 1)) 0)",
        "(= (** (- 1) (- 3)) (- 1))",
    ] {
        assert_holds("", fact);
    }
}

#[test]
fn an_algebraic_number_comes_back() {
    declare!(x: Real);
    let equations = [
        (smt!(x * x == 2), 2),
        (smt!(3 * x * x * x - 7 * x + 1 == 0), 3),
    ];
    for (equation, count) in equations {
        let mut solver = Solver::new();
        solver.assert(equation).unwrap();
        for _ in 0..count {
            let root = solver.solve().unwrap().unwrap().evaluate(&x).unwrap();
            assert_comes_back(&smt!(x != root));
            solver.assert(smt!(x != root)).unwrap();
        }
        let mut again = imported(&solver.to_smtlib());
        assert_eq!(again.check().unwrap(), Status::Unsat);
    }
}

#[test]
fn a_root_that_does_not_exist_is_an_error() {
    for (root, expected) in [
        ("(+ (^ x 2) (- 2)) 3", "has 2 real root(s)"),
        ("(+ (^ x 2) (- 2)) 0", "has 2 real root(s)"),
        ("(+ (^ x 2) 1) 1", "has 0 real root(s)"),
        ("(+ x y) 1", "a polynomial in `x`"),
        ("7 1", "a polynomial in `x`"),
        ("\"x\" 1", "a polynomial in `x`"),
    ] {
        let script = format!("(declare-const y Real) (assert (= y (root-obj {root})))");
        let error = message(Solver::new().assert_smtlib(script));
        assert!(error.contains(expected), "{root}: {error}");
    }
}

#[test]
fn a_bit_vector_objective_keeps_its_sign() {
    declare!(signed: i8, unsigned: u8);
    let mut optimizer = Optimizer::new();
    optimizer.set_priority(Priority::Box);
    optimizer
        .assert(smt!(-5 <= signed <= 9 && unsigned <= 3))
        .unwrap();
    optimizer.minimize(&signed).unwrap();
    optimizer.maximize(&smt!(unsigned ^ 0x80)).unwrap();
    optimizer.maximize(&signed).unwrap();

    let mut copy = Optimizer::new();
    let objectives = copy.assert_smtlib(optimizer.to_smtlib()).unwrap();
    assert_eq!(copy.to_smtlib(), optimizer.to_smtlib());
    assert_eq!(copy.check().unwrap(), Status::Sat);
    let optima: Vec<Optimum<f64>> = objectives
        .iter()
        .map(|o| copy.optimum(o).unwrap())
        .collect();
    assert_eq!(optima, [-5.0, 131.0, 9.0].map(Optimum::Attained));
}

#[test]
fn a_group_of_soft_constraints_keeps_its_name() {
    declare!(p: Bool);
    let mut optimizer = Optimizer::new();
    optimizer.assert_soft_in("a|b", &p, 2).unwrap();

    let mut copy = Optimizer::new();
    copy.assert_smtlib(optimizer.to_smtlib()).unwrap();
    let cost = copy.assert_soft_in("a|b", smt!(!p), 3).unwrap();
    assert_eq!(copy.check().unwrap(), Status::Sat);
    assert_eq!(copy.optimum(&cost).unwrap(), Optimum::Attained(2));
}

#[test]
fn z3s_indexed_operators_are_read() {
    let names = "(declare-datatype T ((leaf) (node (left Int) (right Real))))
        (declare-fun f (Int) Int) (declare-const trees (Array Int T))";
    for fact in [
        "(= (select (_ as-array f) 3) (f 3))",
        "(= ((_ update-field right) (node 1 2) 3) (node 1 3))",
        "(= ((_ update-field left) leaf 3) leaf)",
        "(= (select ((_ map (_ is leaf)) trees) 0) (= (select trees 0) leaf))",
        "(= (seq.unit (_ Char 233)) \"é\")",
    ] {
        assert_holds(names, fact);
    }
}

#[test]
fn an_unsupported_indexed_operator_is_named() {
    let script = "(declare-fun R (Int Int) Bool) (assert ((_ no-such-closure R) 1 2))";
    let error = message(Solver::new().assert_smtlib(script));
    assert!(error.contains("`no-such-closure`"), "{error}");
}
