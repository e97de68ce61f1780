//! Each fault on plain Z3, reached through the `z3` crate and none of this one.

use std::fmt::Debug;
use std::path::Path;
use std::process::Command;
use std::{env, thread};

use z3::SatResult::{self, Sat, Unknown, Unsat};
use z3::ast::{self, Bool, Real};
use z3::{Model, Optimize, Params, Solver};

use crate::z3_faults as faults;

/// The oldest supported release, and the latest that was tried.
const OLDEST: faults::Version = [4, 8, 12];
const LATEST: faults::Version = [5, 5, 0];

/// Checks that Z3 gives the `right` answer exactly if it is listed as free of the fault.
#[track_caller]
fn expect<T: PartialEq + Debug + Copy>(fault: faults::Fault, found: T, right: T) {
    if !fault.is_present() {
        assert_eq!(
            found, right,
            "this Z3 has the fault, though it is listed as fixed"
        );
    } else if faults::LINKED == OLDEST || faults::LINKED >= LATEST {
        // A release between the two may have lost the fault before one that was tried.
        assert_ne!(
            found, right,
            "this Z3 is free of the fault, so list it as fixed"
        );
    }
}

fn formula(script: &str) -> Bool {
    let solver = Solver::new();
    solver.from_string(script);
    let assertions = solver.get_assertions();
    assert!(!assertions.is_empty(), "Z3 cannot read {script}");
    Bool::and(&assertions)
}

fn solver_with(script: &str) -> Solver {
    let solver = Solver::new();
    solver.assert(formula(script));
    solver
}

fn check(script: &str) -> SatResult {
    solver_with(script).check()
}

fn model_of(script: &str) -> Model {
    let solver = solver_with(script);
    assert_eq!(solver.check(), Sat);
    solver.get_model().unwrap()
}

fn evaluate(model: &Model, script: &str) -> bool {
    model
        .eval(&formula(script), true)
        .unwrap()
        .as_bool()
        .unwrap()
}

/// Says that the float `name` has these bits, through bounds that Z3 cannot substitute.
fn pinned(name: &str, format: &str, bits: &str) -> String {
    format!(
        "(declare-const {name} (_ FloatingPoint {format}))
         (define-const {name}-value (_ FloatingPoint {format}) ((_ to_fp {format}) {bits}))
         (assert (fp.leq {name}-value {name} {name}-value))"
    )
}

/// Whether `work` ends its process. The calling test runs again in a child process to find out.
fn crashes(work: fn()) -> bool {
    const IS_CHILD: &str = "Z3_DSL_TEST_IS_CHILD";
    const FINISHED: &str = "the work has finished";
    const TEST_FAILED: i32 = 101;
    if env::var_os(IS_CHILD).is_some() {
        work();
        println!("{FINISHED}");
        std::process::exit(0);
    }
    let output = Command::new(env::current_exe().unwrap())
        .args(["--exact", "--nocapture", thread::current().name().unwrap()])
        .env(IS_CHILD, "1")
        .output()
        .unwrap();
    let has_finished = String::from_utf8_lossy(&output.stdout).contains(FINISHED);
    assert_eq!(output.status.success(), has_finished, "{output:?}");
    assert_ne!(output.status.code(), Some(TEST_FAILED), "{output:?}");
    !has_finished
}

#[test]
fn every_workaround_is_where_the_list_says() {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let quoted = include_str!("../z3_faults.rs").split('`');
    let files: Vec<_> = quoted
        .filter(|text| Path::new(text).extension() == Some("rs".as_ref()))
        .collect();
    assert!(files.len() > 20);
    for file in files {
        assert!(
            source.join(file).exists(),
            "z3_faults.rs names {file}, which does not exist"
        );
    }
}

#[test]
fn array_defaults_are_compared_at_one_key() {
    let found = check(
        "(declare-datatype Op ((A) (B) (C)))
         (declare-const x Op)
         (declare-const y Op)
         (define-const none (Set Op) ((as const (Set Op)) false))
         (assert (= (union (store none x true) (store none y true)) ((as const (Set Op)) true)))",
    );
    expect(faults::ARRAY_DEFAULTS_ARE_COMPARED_AT_ONE_KEY, found, Unsat);
}

#[test]
fn finite_key_sorts_are_taken_for_infinite() {
    let found = check(
        "(declare-const a RoundingMode)
         (declare-const b RoundingMode)
         (define-const none (Set RoundingMode) ((as const (Set RoundingMode)) false))
         (define-const two (Set RoundingMode) (store (store none a true) b true))
         (assert (= (store (store (store two RTZ true) RTP true) RTN true)
                    ((as const (Set RoundingMode)) true)))",
    );
    expect(faults::FINITE_KEY_SORTS_ARE_TAKEN_FOR_INFINITE, found, Sat);
}

#[test]
fn models_compare_unused_defaults() {
    let found = evaluate(
        &model_of("(assert true)"),
        "(define-sort Bits () (Set (_ BitVec 1)))
         (assert (= (store (store ((as const Bits) false) #b0 true) #b1 true) ((as const Bits) true)))",
    );
    expect(faults::MODELS_COMPARE_UNUSED_DEFAULTS, found, true);
}

#[test]
fn lambdas_become_wrong_stores() {
    let model = model_of(
        "(declare-const s (Set Int))
         (assert (= s (lambda ((i Int)) (and (= i 2) (not (= i 3))))))",
    );
    let found = evaluate(&model, "(declare-const s (Set Int)) (assert (select s 7))");
    expect(faults::LAMBDAS_BECOME_WRONG_STORES, found, false);
}

#[test]
fn signed_product_falsely_overflows() {
    let found = check("(assert (bvsmul_noovfl #x9 #xf))");
    expect(faults::SIGNED_PRODUCT_FALSELY_OVERFLOWS, found, Sat);
}

#[test]
fn fma_is_misrounded() {
    let operands = pinned("x", "8 24", "#x3ff5807a") + &pinned("y", "8 24", "#x3fa80000");
    let differs = "(assert (distinct (fp.fma RNE x y x) (fp.fma RNE x-value y-value x-value)))";
    expect(
        faults::FMA_IS_MISROUNDED,
        check(&(operands + differs)),
        Unsat,
    );
}

#[test]
fn fma_crashes_on_an_unknown_mode() {
    let found = crashes(|| {
        check(
            "(declare-const mode RoundingMode)
             (declare-const x (_ FloatingPoint 3 5))
             (assert (fp.gt (fp.fma mode x x (_ +zero 3 5)) (fp.mul RNE x x)))",
        );
    });
    expect(faults::FMA_CRASHES_ON_AN_UNKNOWN_MODE, found, false);
}

#[test]
fn unusual_float_formats_are_misrounded() {
    let differs = "(assert (distinct (fp.sqrt RNE x) (fp.sqrt RNE x-value)))";
    let found = check(&(pinned("x", "2 6", "#x02") + differs));
    expect(faults::UNUSUAL_FLOAT_FORMATS_ARE_MISROUNDED, found, Unsat);
}

#[test]
fn float_narrowing_misses_underflow() {
    let found = check(
        "(declare-const x Float16)
         (assert (fp.isSubnormal x))
         (assert (not (fp.isZero ((_ to_fp 3 4) RNE x))))",
    );
    expect(faults::FLOAT_NARROWING_MISSES_UNDERFLOW, found, Unsat);
}

#[test]
fn bit_vector_to_float_misses_overflow() {
    let found = check(
        "(declare-const n (_ BitVec 25))
         (assert (bvuge n (_ bv16 25)))
         (assert (not (fp.isInfinite ((_ to_fp_unsigned 3 5) RNE n))))",
    );
    expect(faults::BIT_VECTOR_TO_FLOAT_MISSES_OVERFLOW, found, Unsat);
}

#[test]
fn float_remainder_is_wrong() {
    let operands = pinned("x", "3 5", "#x6d") + &pinned("y", "3 5", "#x0d");
    let differs = "(assert (distinct (fp.rem x y) (fp.rem x-value y-value)))";
    expect(
        faults::FLOAT_REMAINDER_IS_WRONG,
        check(&(operands + differs)),
        Unsat,
    );
}

#[test]
fn constant_is_rounded_up_for_rtz() {
    let found = check(
        "(declare-const mode RoundingMode)
         (assert (distinct mode RNE RNA RTP RTN))
         (assert (= ((_ to_fp 8 24) mode 0.1) ((_ to_fp 8 24) RTP 0.1)))",
    );
    expect(faults::CONSTANT_IS_ROUNDED_UP_FOR_RTZ, found, Unsat);
}

#[test]
fn real_to_float_cannot_round() {
    let found = check(
        "(declare-const r Real)
         (assert (< 1.0 r 1.0001))
         (assert (= ((_ to_fp 5 11) RNE r) ((_ to_fp 5 11) RNE 1.0)))",
    );
    expect(faults::REAL_TO_FLOAT_CANNOT_ROUND, found, Sat);
}

#[test]
fn subnormal_to_real_is_wrong() {
    let differs = "(assert (distinct (fp.to_real x) (/ 1.0 32.0)))";
    let found = check(&(pinned("x", "2 6", "#x01") + differs));
    expect(faults::SUBNORMAL_TO_REAL_IS_WRONG, found, Unsat);
}

#[test]
fn nan_evaluates_to_the_bits_of_a_number() {
    let is_nan = "(assert (fp.isNaN ((_ to_fp 8 24) (fp.to_ieee_bv (_ NaN 8 24)))))";
    let found = evaluate(&model_of("(assert true)"), is_nan);
    expect(faults::NAN_EVALUATES_TO_THE_BITS_OF_A_NUMBER, found, true);
}

#[test]
fn last_index_is_wrong() {
    let found = check(r#"(assert (= (seq.last_indexof "aba" "a") 2))"#);
    expect(faults::LAST_INDEX_IS_WRONG, found, Sat);
}

#[test]
fn replace_all_is_undecided() {
    let found = check(r#"(declare-const s String) (assert (= (str.replace_all s "a" "b") "bb"))"#);
    expect(faults::REPLACE_ALL_IS_UNDECIDED, found, Sat);
}

#[test]
fn regexes_need_characters() {
    let found = check(
        "(declare-const p (Seq Int))
         (assert (> (seq.len p) 3))
         (assert (seq.in.re p (re.* (seq.to.re (seq.++ (seq.unit 4) (seq.unit 2))))))",
    );
    expect(faults::REGEXES_NEED_CHARACTERS, found, Sat);
}

#[test]
fn string_values_are_ambiguous() {
    let text_of = |literal: &str| {
        let model = model_of(&format!(
            "(declare-const s String) (assert (= s {literal}))"
        ));
        model
            .eval(&ast::String::new_const("s"), true)
            .unwrap()
            .as_string()
            .unwrap()
    };
    let are_alike = text_of(r#""\u{5c}u{100}""#) == text_of(r#""\u{100}""#);
    expect(faults::STRING_VALUES_ARE_AMBIGUOUS, are_alike, false);
}

#[test]
fn logic_solvers_ignore_other_theories() {
    let solver = Solver::new_for_logic("QF_BV").unwrap();
    solver.assert(formula(
        "(declare-const a Bool)
         (declare-const b Bool)
         (assert (>= (+ (ite a 1 0) (ite b 1 0)) 3))",
    ));
    expect(
        faults::LOGIC_SOLVERS_IGNORE_OTHER_THEORIES,
        solver.check(),
        Unsat,
    );
}

#[test]
fn nlqsat_refutes_satisfiable_formulas() {
    let found = check(
        "(declare-const least Real)
         (assert (<= (* least least) 2.0))
         (assert (not (exists ((r Real)) (and (<= (* r r) 2.0) (< r least)))))",
    );
    expect(faults::NLQSAT_REFUTES_SATISFIABLE_FORMULAS, found, Sat);
}

#[test]
fn cores_omit_false() {
    let solver = Solver::new();
    assert_eq!(solver.check_assumptions(&[Bool::from_bool(false)]), Unsat);
    expect(faults::CORES_OMIT_FALSE, solver.get_unsat_core().len(), 1);
}

#[test]
fn nonlinear_optima_are_wrong() {
    let declarations = "(declare-const x Real) (declare-const y Real)";
    let optimizer = Optimize::new();
    optimizer.from_string(format!(
        "{declarations} (assert (= (+ (* x x) (* y y)) 25.0)) (maximize (+ (* 3 x) (* 4 y)))"
    ));
    assert_eq!(optimizer.check(&[]), Sat);
    let is_optimal = format!("{declarations} (assert (= (+ (* 3 x) (* 4 y)) 25.0))");
    let found = evaluate(&optimizer.get_model().unwrap(), &is_optimal);
    expect(faults::NONLINEAR_OPTIMA_ARE_WRONG, found, true);
}

#[test]
fn optimizer_crashes_when_stopped() {
    let found = crashes(|| {
        let bounds = formula(
            "(declare-const r Real)
             (declare-const s Real)
             (assert (and (>= r 1) (>= s 1) (<= (+ r s) 6)))",
        );
        // The limit strikes after each unit of work in turn, until it leaves enough.
        for limit in 1..600 {
            let (optimizer, mut params) = (Optimize::new(), Params::new());
            optimizer.assert(&bounds);
            optimizer.maximize(&Real::new_const("r"));
            params.set_u32("rlimit", limit);
            optimizer.set_params(&params);
            if optimizer.check(&[]) != Unknown {
                break;
            }
        }
    });
    expect(faults::OPTIMIZER_CRASHES_WHEN_STOPPED, found, false);
}

#[test]
fn special_relations_are_wrong() {
    let script = "(declare-sort N) (declare-const a N) (declare-const b N) (declare-const c N)
        (declare-const d N) (define-fun le ((x N) (y N)) Bool ((_ tree-order 0) x y))
        (assert (le c b)) (assert (not (le d b)))
        (assert (or (le d c) (= a b))) (assert (or (= d a) (not (le b a))))";
    expect(faults::SPECIAL_RELATIONS_ARE_WRONG, check(script), Unsat);
}
