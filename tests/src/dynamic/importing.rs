//! Terms, names and mistakes in imported scripts.

use z3_dsl::Error;
use z3_dsl::prelude::*;

use super::imported;
use crate::support::for_seeded;

/// The place and message of the error, after checking that nothing was added.
#[track_caller]
pub(super) fn refusal(script: &str) -> (usize, usize, String) {
    let mut solver = Solver::new();
    let result = solver.assert_smtlib(script);
    assert!(solver.assertions().is_empty());
    match result {
        Err(Error::Smtlib {
            line,
            column,
            message,
        }) => (line, column, message),
        other => panic!("{other:?} for {script}"),
    }
}

#[test]
fn imported_names_are_the_declared_variables() {
    declare!(x: Int, f: fn(Int) -> u8);
    let mut solver = imported(
        "(declare-const |x| Int) (declare-fun f (Int) (_ BitVec 8)) (assert (= (f x) #x07))",
    );
    solver.assert(smt!(x == 2)).unwrap();
    assert_eq!(
        solver
            .solve()
            .unwrap()
            .unwrap()
            .get::<u8>(&smt!(f(2)))
            .unwrap(),
        7
    );
}

#[test]
fn a_name_keeps_one_sort_whichever_side_has_it_first() {
    let mut solver = Solver::new();
    solver.assert(smt!(<x: Int> x > 0)).unwrap();
    let error =
        solver.assert_smtlib("(assert false)\n(declare-const x Bool)\n(assert x)\n(assert true)");
    assert_eq!(
        error.unwrap_err().to_string(),
        "SMT-LIB line 3, column 1: `x` is in use with sort `Int`, so it cannot also have sort `Bool`"
    );
    assert_eq!(solver.check().unwrap(), Status::Sat);

    let mut solver = imported("(declare-const y Bool) (assert y)");
    assert!(matches!(
        solver.assert(smt!(<y: Int> y > 0)),
        Err(Error::SortClash { .. })
    ));
}

#[test]
fn an_undeclared_name_is_an_error_with_its_place() {
    let script = "(assert false)\n; é\n(assert (< |é| 0)) (assert false)";
    assert_eq!(refusal(script), (3, 12, "`é` is not declared".to_owned()));
}

#[test]
fn each_mistake_is_named() {
    let cases = [
        ("(assert (+ true 1))", "found (Bool, Int)"),
        (
            "(assert 1)",
            "an assertion must have sort `Bool`, found `Int`",
        ),
        (
            "(declare-const n Int) (assert (= (mod n 2.0) 0))",
            "found (Int, Real)",
        ),
        ("(define-fun f () Int 0.5)", "the body must have sort `Int`"),
        (
            "(declare-fun f (Int) Bool) (assert (f 1 2))",
            "takes 1 argument(s), found 2",
        ),
        (
            "(declare-const x Int) (declare-fun x () Int)",
            "`x` is declared already",
        ),
        ("(declare-const x Integer)", "no sort `Integer`"),
        ("(declare-const x (_ BitVec 0))", "1 to 65536 bits"),
        ("(declare-const x)", "expected `(declare-const name sort)`"),
        (
            "(define-sort A (T) (A T)) (declare-const x (A Int))",
            "at most 100",
        ),
        (
            "(assert (let ((a true) (a false)) a))",
            "`a` is in this list twice",
        ),
        (
            "(assert (forall ((p Bool)) (! p :named n)))",
            "cannot be named",
        ),
        ("(assert (= 1x #b2))", "`1x` is not a number"),
        ("(assert (= \"\u{30000}\" \"\"))", "U+30000"),
        (
            "(declare-datatype T ((a) (b))) (assert (match a ((a true))))",
            "no case matches `b`",
        ),
        ("(assert true", "never closed"),
        ("(assert true))", "closes nothing"),
        ("(assert |a", "never closed"),
        ("(echo \"a)", "never closed"),
        ("assert true", "expected a command"),
        ("(asert true)", "`asert` is not a command"),
    ];
    for (script, expected) in cases {
        let (_, _, message) = refusal(script);
        assert!(message.contains(expected), "{script}: {message}");
    }
}

#[test]
fn names_have_their_scopes() {
    let claims = [
        "(let ((x 1) (y x)) (and (= x 1) (= y 5)))",
        "(and (let ((x 1)) (= x 1)) (= x 5))",
        "(= (plus_x 1) (let ((x 0)) (plus_x 1)) 6)",
        "(forall ((x Int)) (= (plus_x x) (+ x 5)))",
        "(and (! (> x 0) :named positive) positive)",
        "(= (abs 1) 9)",
    ];
    for claim in claims {
        let script = format!(
            "(declare-const x Int) (assert (= x 5)) (define-fun plus_x ((y Int)) Int (+ x y))
             (define-fun abs ((x Int)) Int 9) (assert (not {claim}))"
        );
        assert_eq!(imported(&script).check().unwrap(), Status::Unsat, "{claim}");
    }
}

#[test]
fn integers_stand_for_reals_as_in_mixed_logics() {
    let script =
        "(define-sort Map (K) (Array K Real)) (declare-const a (Map Real)) (declare-const n Int)
        (declare-const r Real) (assert (= n -3)) (assert (= (select a 1) r (+ n (/ 1 2) 0.25)))";
    let model = imported(script).solve().unwrap().unwrap();
    assert_eq!(
        model.get::<Value>(&var::<Real>("r")).unwrap().to_string(),
        "-9/4"
    );
    let reals = imported("(set-logic QF_LRA) (assert (< 1 2))");
    assert_eq!(
        DynTerm::from(&reals.assertions()[0]).operands()[0].sort(),
        DynSort::real()
    );
}

#[test]
fn only_well_formed_escapes_are_read() {
    for (literal, text) in [
        (r"\u0041\u{42}\u{00043}", "ABC"),
        (r"\u{30000}\u{}\u{+41}\u41\n", r"\u{30000}\u{}\u{+41}\u41\n"),
        (r#"a""b;c"#, "a\"b;c"),
    ] {
        let mut solver = imported(&format!(
            r#"(declare-const s String) (assert (= s "{literal}"))"#
        ));
        let model = solver.solve().unwrap().unwrap();
        assert_eq!(model.get::<String>(&var::<Str>("s")).unwrap(), text);
    }
}

#[test]
fn deep_nesting_is_read_or_refused() {
    let lets = "(let ((p (not p))) ".repeat(50_000);
    let script = format!(
        "(declare-const p Bool) (assert {lets}p{})",
        ")".repeat(50_000)
    );
    assert_eq!(imported(&script).assertions().len(), 1);
    assert!(refusal(&"(".repeat(100_000)).2.contains("never closed"));
    let sort = format!(
        "(declare-const x {}Int{})",
        "(Seq ".repeat(10_000),
        ")".repeat(10_000)
    );
    assert!(refusal(&sort).2.contains("at most 100"));
    let doubling = (1..40).map(|n| format!("(define-sort S{n} () (P S{0} S{0}))", n - 1));
    let script = [
        "(declare-sort S0) (declare-sort P 2)".to_owned(),
        doubling.collect(),
    ]
    .concat();
    assert!(refusal(&script).2.contains("at most 100"));
}

#[test]
fn a_damaged_script_never_panics() {
    const SCRIPT: &str = r#"
        ( declare-datatypes ( ( L 1 ) ) ( ( par ( T ) ( ( nil ) ( cons ( hd T ) ( tl ( L T ) ) ) ) ) ) )
        ( declare-fun f ( Int ( _ BitVec 4 ) ) ( L Real ) ) ( declare-const a ( Array Int Bool ) )
        ( define-fun-rec g ( ( l ( L Real ) ) ) Real ( match l ( ( nil 0 ) ( ( cons h t ) ( g t ) ) ) ) )
        ( push 1 ) ( assert ( ! ( forall ( ( i Int ) ) ( ! ( select ( ( _ map not ) a ) i )
        :pattern ( ( select a i ) ) ) ) :named n ) ) ( pop 1 )
        ( assert ( let ( ( v ( ( _ extract 3 0 ) #xff ) ) ) ( < ( g ( f ( str.len "é" ) v ) ) 0.5 ) ) )"#;
    let words: Vec<_> = SCRIPT.split_whitespace().collect();
    assert_eq!(imported(SCRIPT).assertions().len(), 1);
    let edits = proptest::collection::vec((0..words.len(), 0..=words.len()), 1..3);
    for_seeded(1500, &edits, |edits| {
        let mut damaged = words.clone();
        for (position, source) in edits {
            damaged[position] = words.get(source).unwrap_or(&"");
        }
        let mut solver = Solver::new();
        match solver.assert_smtlib(damaged.join(" ")) {
            Ok(()) => drop(imported(&solver.to_smtlib())),
            Err(error) => {
                assert!(matches!(error, Error::Smtlib { .. }) && solver.assertions().is_empty());
            }
        }
    });
}
