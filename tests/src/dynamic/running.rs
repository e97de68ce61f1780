//! Scripts with several checks: their commands, options and names.

use std::time::Duration;

use z3_dsl::Error;
use z3_dsl::prelude::*;

use super::message;
use crate::support::too_hard;

#[track_caller]
fn answers_of(solver: &mut Solver, script: &str) -> String {
    let answers = solver
        .run_smtlib(script)
        .unwrap_or_else(|error| panic!("{error}, in\n{script}"));
    answers
        .iter()
        .map(Status::to_string)
        .collect::<Vec<_>>()
        .join(" ")
}

#[track_caller]
fn answers(script: &str) -> String {
    answers_of(&mut Solver::new(), script)
}

#[test]
fn commands_are_carried_out_in_order() {
    let script = "(declare-const x Int) (declare-const p Bool) (assert (=> p (> x 5))) (check-sat)
        (push 2) (assert (< x 0)) (check-sat-assuming (p)) (check-sat (not p)) (get-model)
        (pop 1) (check-sat-assuming (p)) (assert false) (check-sat-using smt)
        (reset-assertions) (assert (= x 1)) (check-sat)
        (reset) (declare-const x Bool) (assert x) (check-sat) (push) (exit) (pop)";
    let mut solver = Solver::new();
    assert_eq!(
        answers_of(&mut solver, script),
        "sat unsat sat sat unsat sat sat"
    );
    assert_eq!(
        (solver.depth(), solver.assertions()),
        (1, vec![var::<Bool>("x")])
    );
}

#[test]
fn a_mistake_anywhere_changes_nothing() {
    let mut solver = Solver::new();
    answers_of(&mut solver, "(push) (define-const kept Int 4)");
    let error =
        solver.run_smtlib("(pop) (declare-const new Int) (assert false) (check-sat)\n(pop)");
    assert!(
        matches!(error, Err(Error::Smtlib { line: 2, .. })),
        "{error:?}"
    );
    assert_eq!(
        answers_of(&mut solver, "(assert (= kept 4)) (check-sat)"),
        "sat"
    );
    assert!(message(solver.run_smtlib("(assert (= new 0))")).contains("not declared"));
    assert!(message(solver.run_smtlib("(push 4000000000)")).contains("at most"));
    assert!(solver.scope().run_smtlib("(pop)").is_err());
    assert_eq!(solver.depth(), 1);
}

#[test]
fn names_last_as_long_as_their_scope() {
    let mut solver = Solver::new();
    let prelude =
        "(declare-datatype Box (par (T) ((box (content T))))) (define-sort Row (T) (Seq T))
        (define-fun twice ((n Int)) Int (* 2 n)) (define-fun abs ((n Int)) Int 9)";
    solver.assert_smtlib(prelude).unwrap();
    solver.push();
    solver
        .assert_smtlib("(declare-const inner (Row Int))")
        .unwrap();
    let uses = "(assert (= (content (box (twice 2))) (abs 4) (seq.len inner))) (check-sat)";
    assert_eq!(answers_of(&mut solver, uses), "sat");
    solver.pop(1).unwrap();
    assert!(message(solver.run_smtlib(uses)).contains("`inner` is not declared"));
    let redefined = "(define-fun twice ((n Int)) Int 0) (assert (= (twice 2) 4)) (check-sat)";
    assert_eq!(answers_of(&mut solver, redefined), "unsat");

    let popped = "(push) (declare-const late Int) (pop) (assert (= late 1)) (check-sat)";
    assert!(Solver::new().run_smtlib(popped).is_err());
    assert_eq!(
        answers(&format!("(set-option :global-declarations true) {popped}")),
        "sat"
    );
}

#[test]
fn a_script_uses_what_rust_has_declared() {
    #[derive(Z3Enum, Debug, PartialEq)]
    enum Light {
        Red,
        Green,
    }
    declare!(light: Light, wait: fn(Light) -> Int, pi: Int);
    let mut solver = Solver::new();
    let script = "(assert (forall ((l Light)) (= (wait l) (match l ((Red 30) (Green 0))))))
        (assert (not ((_ is Green) light))) (assert (= pi (wait Red))) (check-sat)";
    assert_eq!(answers_of(&mut solver, script), "sat");
    let model = solver.model().unwrap();
    assert_eq!(model.get(&light), Ok(Light::Red));
    assert_eq!(model.get(&[&pi, &smt!(wait(light))]), Ok([30, 30]));

    let (_, real) = (var::<Bool>("twofold"), var::<Real>("twofold"));
    let script = "(assert (= twofold 0.5))";
    assert!(message(solver.run_smtlib(script)).contains("(as twofold sort)"));
    solver.assert(smt!(real > 0)).unwrap();
    solver.run_smtlib(script).unwrap();
}

#[test]
fn a_script_tightens_limits_and_never_lifts_them() {
    let mut solver = Solver::new();
    solver.assert(too_hard()).unwrap();
    let stopped = |reason| Ok(vec![Status::Unknown(reason)]);
    let script = "(set-option :timeout 5) (check-sat)";
    assert_eq!(solver.run_smtlib(script), stopped(Reason::Timeout));
    solver.set_timeout(Duration::from_secs(600)).unwrap();
    solver.set_resource_limit(10_000).unwrap();
    for limit in ["0", "4000000000"] {
        let script = format!("(set-option :rlimit {limit}) (check-sat)");
        assert_eq!(solver.run_smtlib(script), stopped(Reason::ResourceLimit));
    }
    let script = "(set-option :rlimit 1) (set-option :rlimit 0) (assert (> 1 0)) (check-sat)";
    assert_eq!(answers(script), "sat");
    assert!(message(solver.run_smtlib("(set-option :timeout soon)")).contains("whole number"));
}

#[test]
fn options_reach_this_solver_alone() {
    // Z3 gives up on this at once without model-based instantiation, and otherwise searches on.
    let problem = "(declare-fun f (Int Int) Int) (push)
        (assert (forall ((a Int) (b Int)) (! (> (f a b) a) :pattern ((f a b))))) (check-sat)";
    let options = "(set-option :print-success true) (set-option :finite-model-find true)
        (set-option :diagnostic-output-channel \"stdout\") (set-option :model false)
        (set-option :smt.string_solver nonesuch) (set-option :SMT.MBQI false)
        (set-option :auto-config false) (set-option :timeout 20000)";
    let answer = Solver::new()
        .run_smtlib(format!("{options} {problem}"))
        .unwrap();
    assert!(
        matches!(answer[..], [Status::Unknown(Reason::Incomplete(_))]),
        "{answer:?}"
    );
    assert_eq!(z3_dsl::global_param("smt.mbqi").unwrap(), "true");

    let weakened = "(set-option :smt.arith.ignore_int true) (declare-const n Int) (push)
        (assert (< 0 (+ n n n) 3)) (check-sat)";
    assert_eq!(answers(weakened), "unsat");
}

#[test]
fn options_that_write_files_or_change_meanings_are_refused() {
    for option in [
        ":solver.smtlib2_log log.smt2",
        ":sat.drat.file proof.drat",
        ":solver.proof.log proof.smt2",
        ":solver.axioms2files true",
        ":opt.solution_prefix best",
        ":smt.arith.dump_lemmas true",
        ":trace true",
        ":rewriter.hi_div0 false",
        ":encoding ascii",
    ] {
        let error = message(Solver::new().run_smtlib(format!("(set-option {option})")));
        assert!(error.contains(option.split(' ').next().unwrap()), "{error}");
    }
    assert_eq!(
        answers("(set-option :trace false) (set-option :encoding unicode) (check-sat)"),
        "sat"
    );
}

#[test]
fn z3s_own_forms_are_read() {
    let declarations = "(declare-sort Node) (declare-const a Node) (declare-const b Node)
        (declare-const c Node) (declare-fun edge (Node Node) bool) (declare-const l (List Int))
        (declare-fun f (Int) Int) (declare-fun f (Bool) Int) (declare-fun g (Int Int) Int)
        (declare-const k Int) (declare-const k Bool) (declare-const grid (Array Int Int Int))
        (declare-datatypes (A B) ((Pair (pair (first A) (second B)))))
        (define-fun le ((x Node) (y Node)) Bool ((_ partial-order 0) x y))";
    for claim in [
        "(= (head (insert 1 l)) 1)",
        "(=> (is-nil l) (= l nil))",
        "(=> (as k Bool) (= (f (as k Bool)) (f true)))",
        "(= (select (_ as-array (f (Int) Int)) 2) (f 2))",
        "(= (select (_ as-array g) 1 2) (select g 1 2) (g 1 2))",
        "(= (select (store grid 1 2 7) 1 3) (grid 1 3))",
        "(= (select (store ((as const (Array Int Int Int)) 0) 1 2 7) 1 2) 7)",
        "(= (select (lambda ((x Int) (y Int)) (- x y)) 5 3) 2)",
        "(second (first (pair (pair 1 true) a)))",
        "(=> (and (le a b) (le b c)) (le a c))",
        "(or ((_ linear-order 0) a b) ((_ linear-order 0) b a))",
        "(str.in_re \"aa\" (re.loop (str.to_re \"a\") 1 2))",
    ] {
        let script =
            format!("{declarations} (check-sat-assuming ((not {claim}))) (check-sat {claim})");
        assert_eq!(answers(&script), "unsat sat", "{claim}");
    }
}

#[test]
fn an_order_keeps_its_laws_after_a_pop() {
    let script = "(declare-sort N) (declare-const a N) (declare-const b N) (declare-const c N)
        (define-fun le ((x N) (y N)) Bool ((_ tree-order 0) x y))
        (push) (assert (le a b)) (check-sat) (pop)
        (assert (not (or (le a b) (le b a)))) (check-sat) (check-sat (le a c) (le b c))
        (reset-assertions) (check-sat (not (le a a)))";
    assert_eq!(answers(script), "sat sat unsat unsat");
}

#[test]
fn newer_forms_are_read_or_name_the_version() {
    for script in [
        "(declare-datatype Tree ((leaf) (node (size Int) (children (Seq Tree))))) (declare-const t Tree)
         (assert ((_ is node) t)) (assert (= (seq.len (children t)) 1)) (check-sat) (assert (= t (node 0 (seq.unit t))))
         (check-sat)",
        "(define-const total Int (seq.foldl (lambda ((s Int) (n Int)) (+ s n)) 1 (seq.unit 2)))
         (check-sat (= total 3)) (check-sat (= total 2))",
    ] {
        match Solver::new().run_smtlib(script) {
            Ok(answers) => assert_eq!(answers, [Status::Sat, Status::Unsat], "{script}"),
            Err(error) => {
                assert!(z3::full_version().contains("4.8."), "{error}");
                assert!(error.to_string().contains("4.13"), "{error}");
            }
        }
    }
}

#[test]
fn a_logic_that_the_script_leaves_gives_no_wrong_answer() {
    let script = "(set-logic QF_BV) (declare-const x Real) (assert (< (* x x) 0.0)) (check-sat)";
    assert_eq!(answers(script), "unsat");
}

#[test]
fn an_optimizer_runs_objectives() {
    let mut optimizer = Optimizer::new();
    let script =
        "(declare-const x Int) (declare-const y Int) (assert (<= 0 x 1)) (assert (<= 0 y 1))
        (assert (<= (+ x y) 1)) (push) (maximize x) (maximize y) (set-option :opt.priority pareto)
        (check-sat) (get-objectives) (check-sat) (check-sat) (pop) (maximize y) (check-sat)";
    let expected = [Status::Sat, Status::Sat, Status::Unsat, Status::Sat];
    assert_eq!(optimizer.run_smtlib(script).unwrap(), expected);
    assert_eq!(optimizer.model().unwrap().get(&var::<Int>("y")), Ok(1));
    assert!(message(Solver::new().run_smtlib(script)).contains("`Optimizer`"));
}
