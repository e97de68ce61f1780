//! Objectives and soft constraints in scripts.

use z3_dsl::prelude::*;

use super::message;
use crate::programs::Program;

fn optima(script: &str) -> Vec<Optimum<f64>> {
    let mut optimizer = Optimizer::new();
    let objectives = optimizer.assert_smtlib(script).unwrap();
    assert_eq!(optimizer.check().unwrap(), Status::Sat);
    objectives
        .iter()
        .map(|objective| optimizer.optimum(objective).unwrap())
        .collect()
}

#[test]
fn a_scripts_objectives_have_honest_optima() {
    use Optimum::{Attained, NotAttained, Unbounded};
    let script = "(set-option :opt.priority box) (declare-const n Int) (assert (> n 2))
        (minimize n) (maximize n)
        (assert-soft (< n 0) :weight 1.5 :id g) (assert-soft (< n 9)) (assert-soft (< n 1) :id g)";
    assert_eq!(
        optima(script),
        [Attained(3.0), Unbounded, Attained(2.5), Attained(0.0)]
    );
    let script = "(declare-const r Real) (assert (< r 1)) (maximize r)";
    assert_eq!(optima(script), [NotAttained(1.0)]);
    let script = "(declare-const v (_ BitVec 8)) (assert (bvult v #xf0)) (maximize v)";
    assert_eq!(optima(script), [Attained(239.0)]);
}

#[test]
fn a_refused_script_leaves_the_optimizer_alone() {
    let mut optimizer = Optimizer::new();
    optimizer.assert(smt!(<x: Bool> x)).unwrap();
    let before = optimizer.to_smtlib();
    let script =
        "(set-option :opt.priority box) (declare-const x Int) (assert false)\n(minimize x)";
    assert!(message(optimizer.assert_smtlib(script)).starts_with("SMT-LIB line 2, column 1: `x`"));
    assert!(optimizer.assert_smtlib("(minimize true)").is_err());
    assert_eq!(optimizer.to_smtlib(), before);
}

#[test]
fn exported_objectives_have_the_same_optima() {
    declare!(x: Int, p: Bool, q: Bool);
    let mut optimizer = Optimizer::new();
    optimizer
        .assert(smt!(0 <= x <= 9 && (p ==> x < 7) && (q ==> x < 5)))
        .unwrap();
    optimizer.assert_soft_in("a|b", &p, 0.125).unwrap();
    optimizer.assert_soft_in("a|b", smt!(!p), 0.0625).unwrap();
    optimizer
        .assert_soft(&q, BigRational::new(2.into(), 3.into()))
        .unwrap();
    optimizer.assert_soft(&q, -0.25).unwrap();
    optimizer.maximize(&x).unwrap();
    let script = optimizer.to_smtlib();
    assert_eq!(optima(&script), [0.0625, 0.0, 4.0].map(Optimum::Attained));
    if let Some(output) = Program::Z3.run(&script) {
        assert!(
            output.starts_with("sat") && output.contains("(x 4)"),
            "{output}"
        );
    }
}
