//! Inputs on which Z3's own operators are wrong, through `smt!` and through scripts.

use z3_dsl::prelude::*;

use crate::support::{assert_valid, model_of, status_of};

fn status_of_script(script: &str) -> Status {
    let mut solver = Solver::new();
    solver.assert_smtlib(script).unwrap();
    solver.check().unwrap()
}

#[test]
fn mul_add_is_not_one_unit_off() {
    let (a, b) = (1.917_983_3_f32, 1.3125_f32);
    declare!(x: f32, y: f32);
    let pinned = smt!(a <= x <= a && b <= y <= b);
    assert_eq!(
        status_of(smt!(pinned && x.mul_add(y, x) == #(a.mul_add(b, a)))),
        Status::Sat
    );
}

#[test]
fn a_constant_is_rounded_down_when_an_unknown_mode_is_toward_zero() {
    declare!(mode: RoundingMode);
    let toward_zero = smt!(mode != RNE && mode != RNA && mode != RTP && mode != RTN);
    assert_valid(smt!(toward_zero ==> to_fp::<8, 24>(mode, 0.1) < 0.1));
    assert_valid(smt!(toward_zero ==> to_fp::<8, 24>(mode, 1.0 / 10.0) < 0.1));
    assert_valid(smt!(toward_zero ==> to_fp::<40, 24>(mode, 0.1) < 0.1));
    let script = "(declare-const mode RoundingMode)
        (assert (distinct mode RNE RNA RTP RTN))
        (assert (= ((_ to_fp 8 24) mode 0.1) ((_ to_fp 8 24) RNE 0.1)))";
    assert_eq!(status_of_script(script), Status::Unsat);
}

/// The workarounds read a float's bits, for which SMT-LIB has no operator.
#[test]
fn the_bits_of_a_float_are_exported_in_standard_terms() {
    declare!(x: Float<3, 4>, bits: BitVec<7>);
    let mut solver = Solver::new();
    solver.assert(smt!(eq(x, to_fp::<3, 4>(bits)))).unwrap();
    let expected = smt!(if x.is_nan() { 0b011_1100 } else { bits });
    solver.assert(smt!(fp::to_ieee_bv(x) != expected)).unwrap();
    let script = solver.to_smtlib();
    assert!(!script.contains("ieee"), "{script}");
    assert_eq!(status_of_script(&script), Status::Unsat);
}

#[test]
fn casts_between_floats_and_unknown_numbers_are_solved() {
    declare!(r: Real, n: Int, x: f32);
    let model = model_of(smt!(0 < 3 * r <= 1 && 3 * r >= 1 && x == r as f32));
    assert_eq!(model.get(&x), Ok(1.0_f32 / 3.0));
    let model = model_of(smt!(n > 16_777_216 && n as f32 == 16_777_216));
    assert_eq!(model.get(&n), Ok(16_777_217));
    let model = model_of(smt!(x.is_finite() && x as Real == 2.5));
    assert_eq!(model.get(&x), Ok(2.5_f32));
    assert_eq!(
        status_of(smt!(x.is_infinite() && x as Real == 2.5)),
        Status::Sat
    );
}

/// Before 5.4, Z3's own conversion refutes this, and the format is too large for the workaround.
#[test]
fn an_unknown_real_is_rounded_to_a_huge_format_or_refused() {
    let script = "(declare-const r Real)
        (assert (< 1.0 r 1.0001))
        (assert (= ((_ to_fp 17 11) RNE r) ((_ to_fp 17 11) RNE 1.0)))";
    let mut solver = Solver::new();
    match solver.assert_smtlib(script) {
        Ok(()) => assert_eq!(solver.check(), Ok(Status::Sat)),
        Err(error) => assert!(error.to_string().contains("needs Z3 5.4"), "{error}"),
    }
}
