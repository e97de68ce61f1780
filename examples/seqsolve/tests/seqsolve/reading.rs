//! Scripts: what they can say, and what is said about broken ones.

use std::time::Duration;

use rand::RngExt;
use rand::seq::IndexedRandom;
use seqsolve::limits::{MAX_COMMAND_BYTES, MAX_DEPTH};

use crate::support::{for_seeds, run, run_within};

const SAMPLE: &str = include_str!("../../sample.smt2");

#[test]
fn operators_mean_what_smtlib_says() {
    // With `n` and `p` unknown until the search, Z3 and the evaluator must both get these right.
    for truth in [
        "(= (div n 2) (- 4))",
        "(= (div n (- 2)) 4)",
        "(= (mod n 2) (mod n (- 2)) 1)",
        "(= (abs n) (- n) (- 0 n) (* (- 1) n 1) 7)",
        "(= (- 10 n 2) (+ 15))",
        "(= (* (str.len \"ab\") n) -14)",
        "(and (< n 0 1) (not (< n 0 0)) (<= n n 0) (> 1 0 n) (>= 0 n n))",
        "(and (distinct n 0 1) (not (distinct n 0 n)) (distinct p false))",
        "(and (xor p p p) (not (xor p p)))",
        "(and (=> (not p) p false) (not (=> p p false)))",
        "(and (and) (not (or)) (= (str.++) \"\"))",
        "(= (ite p \"a\" \"bb\") (ite (= \"a\" \"b\") \"c\" \"a\"))",
        "(= (ite (= (ite p \"a\" \"b\") \"a\") n 0) (- 7))",
        "(let ((n 1) (m n)) (let ((n (+ n 1))) (and (= n 2) (= m (- 7)))))",
        "(> (* n -100000000000000000000000000000) 600000000000000000000000000000)",
    ] {
        let start = "(declare-const n Int)(declare-const p Bool)(assert (and p (= n (- 7))))";
        let script =
            format!("{start}(check-sat-assuming ({truth}))(check-sat-assuming ((not {truth})))");
        assert_eq!(run(script), "sat\nunsat", "{truth}");
    }
}

#[test]
fn functions_and_names_follow_the_scopes() {
    let script = r#"(declare-fun x () String)
        (define-fun twice ((x String)) String (str.++ x x))
        (define-fun scaled ((k Int) (s String)) Int (* k (str.len (twice s))))
        (define-fun outer () String x)
        (push 2)
        (define-const goal String "abab")
        (assert (! (= (twice x) goal) :named wish))
        (check-sat) (get-value (x wish (scaled 3 x) (let ((x "c")) outer)))
        (pop 1)
        (declare-const goal Int) (assert (= goal (scaled 2 x) 6)) (check-sat)
        (reset) (declare-const x Bool) (check-sat) (exit) (this is never read"#;
    let values =
        "((x \"ab\")\n (wish true)\n ((scaled 3 x) 12)\n ((let ((x \"c\")) outer) \"ab\"))";
    assert_eq!(run(script), format!("sat\n{values}\nunsat\nsat"));
}

#[test]
fn escapes_are_those_of_smtlib_2_6() {
    for (literal, length, printed) in [
        (r"\u{41}\u0042\u{0}", 3, r"AB\u{0}"),
        (r#"a""b"#, 3, r#"a""b"#),
        (r"\n\x09", 6, r"\u{5c}n\u{5c}x09"),
        (r"\u{2FFFF}\ud800", 2, r"\u{2ffff}\u{d800}"),
        (r"\u{30000}", 9, r"\u{5c}u{30000}"),
        (r"\u{}\u12", 8, r"\u{5c}u{}\u{5c}u12"),
        (r"\u{000041}", 10, r"\u{5c}u{000041}"),
        (r"\u{5c}u{41}", 6, r"\u{5c}u{41}"),
        ("é;|", 3, r"\u{e9};|"),
    ] {
        let script = format!(
            "(declare-const x String)(assert (= x \"{literal}\"))(check-sat)(get-value (x (str.len x)))"
        );
        assert_eq!(
            run(script),
            format!("sat\n((x \"{printed}\")\n ((str.len x) {length}))")
        );
    }
}

#[test]
fn files_read_alike_however_they_are_saved() {
    let expected = run(SAMPLE);
    assert!(expected.starts_with("sat\n"), "{expected}");
    assert_eq!(
        run(format!("\u{feff}{}", SAMPLE.replace('\n', "\r\n"))),
        expected
    );
    assert_eq!(run(SAMPLE.replace('\n', "\r")), expected);
    let utf16 = SAMPLE.encode_utf16().flat_map(u16::to_le_bytes);
    assert_eq!(run(utf16.collect::<Vec<u8>>()), expected);
    let latin1 = b"; caf\xe9\n(set-info :source |caf\xe9 \\ \"|)(set-option :random-seed 1)\n";
    assert_eq!(run([latin1, SAMPLE.as_bytes()].concat()), expected);
}

#[test]
fn a_missing_model_does_not_stop_the_script() {
    let output = run("(push)(assert false)(check-sat)\n(get-model)(pop)(check-sat)(get-model)");
    let refusal =
        "line 2, column 2: there is no model: it needs a check that said sat, and no change since";
    assert_eq!(output, format!("unsat\n(error \"{refusal}\")\nsat\n(\n)"));
}

#[test]
fn success_is_printed_on_request() {
    let script = "(set-option :print-success true)(push 1)(echo \"a\"\"b\")(get-info :name)(exit)";
    assert_eq!(
        run(script),
        "success\nsuccess\n\"a\"\"b\"\n(:name \"seqsolve\")\nsuccess"
    );
}

fn assert_fault(command: &str, column: usize, cause: &str) {
    let output = run(format!(
        "(declare-const x String)\r\n{command}\r\n(check-sat)"
    ));
    assert_eq!(
        output,
        format!("(error \"line 2, column {column}: {cause}\")")
    );
}

#[test]
fn faults_have_a_place_and_a_cause() {
    for (command, column, cause) in [
        ("(assert (= x y))", 14, "`y` is not declared"),
        (
            "(assert (= \"é\" 1))",
            16,
            "operand 2 of `=` has sort Int, but must have sort String",
        ),
        (
            "(assert (str.reverse x))",
            10,
            "`str.reverse` is neither a supported operator nor a defined function",
        ),
        (
            "(assert (= (_ bv1 8) x))",
            12,
            "`(_ bv1 8)` is neither a supported operator nor a defined function",
        ),
        (
            "(assert (not true true))",
            10,
            "`not` takes 1 operand, not 2",
        ),
        (
            "(assert (= 1 (* (str.len x) (str.len x))))",
            15,
            "arithmetic must be linear: all factors of `*` but one must be numerals",
        ),
        (
            "(assert (= 1 (div 1 0)))",
            15,
            "the divisor of `div` must be a numeral other than 0",
        ),
        (
            "(assert (= 1 1.5))",
            14,
            "`1.5` is not a string, an integer or a name",
        ),
        (
            "(assert x)",
            9,
            "an assertion must have sort Bool, not String",
        ),
        ("(assert)", 2, "expected `(assert TERM)`"),
        (
            "(assert (let ((a 1) (a 2)) true))",
            22,
            "`a` is bound twice",
        ),
        ("(declare-const x Int)", 16, "`x` is already declared"),
        (
            "(declare-const r Real)",
            18,
            "the sort `Real` is not supported: only String, RegLan, Int and Bool are",
        ),
        (
            "(declare-fun f (Int) Int)",
            16,
            "only constants can be declared, not functions with parameters",
        ),
        (
            "(define-fun f () Int x)",
            22,
            "the body has sort String, but must have sort Int",
        ),
        ("(pop 1)", 2, "cannot pop 1 with 0 open"),
        ("(get-proof)", 2, "the command `get-proof` is not supported"),
        ("(assert (= x \"a))", 14, "this `\"\"` is never closed"),
        ("(assert (= x x)", 1, "this `(` is never closed"),
        (")", 1, "this `)` closes nothing"),
        (
            "(assert (= x “a”))",
            14,
            "unexpected character '“' (U+201C)",
        ),
        ("(\0a\0", 2, r"unexpected character '\0' (U+0000)"),
    ] {
        assert_fault(command, column, cause);
    }
}

#[test]
fn faults_beyond_word_equations_have_a_place_and_a_cause() {
    for (command, column, cause) in [
        (
            "(assert (= (_ char #x30000) x))",
            20,
            "expected a code point from #x0 to #x2FFFF",
        ),
        (
            "(assert (str.in_re x x))",
            22,
            "operand 2 of `str.in_re` has sort String, but must have sort RegLan",
        ),
        (
            "(assert re.all)",
            9,
            "operand 1 of `assert` has sort RegLan, but must have sort Bool",
        ),
        (
            "(assert (str.in_re x (re.loop re.all x)))",
            23,
            "`re.loop` needs one or two numerals below 2^32 as its bounds, as in `((_ re.loop 1 3) r)`",
        ),
        (
            "(assert (exists ((n Int)) (< n 0)))",
            10,
            "`exists` is supported only where a linear equation determines its variable, and none determines `n`",
        ),
    ] {
        assert_fault(command, column, cause);
    }
}

#[test]
fn input_past_a_limit_is_refused() {
    let nested = |depth: usize| {
        format!(
            "(assert {}true{})(check-sat)",
            "(not ".repeat(depth - 1),
            ")".repeat(depth - 1)
        )
    };
    assert_eq!(run(nested(MAX_DEPTH)), "unsat");
    let squared = |first: &str, operator: &str| {
        let doubling = format!("(let ((a ({operator} a a))) ").repeat(60);
        format!(
            "(assert (let ((a {first})) {doubling}(= a a){}))",
            ")".repeat(60)
        )
    };
    let define = |k| {
        format!(
            "(define-fun f{} ((p Bool)) Bool (or (f{k} p) (f{k} (not p))))",
            k + 1
        )
    };
    let functions = (0..40).map(define).collect::<String>();
    for (script, limit) in [
        (nested(MAX_DEPTH + 1), "levels of nesting"),
        (
            format!("(echo \"{}\")", "a".repeat(MAX_COMMAND_BYTES)),
            "bytes in a command",
        ),
        (
            format!("(assert (= 0 {}))", "9".repeat(100_000)),
            "bits in a number",
        ),
        (squared("3", "*"), "bits in a number"),
        (
            squared("\"\"", "str.++"),
            "operators, letters and constants",
        ),
        (
            format!("(define-fun f0 ((p Bool)) Bool p){functions}"),
            "from `define-fun`",
        ),
        ("(push 4000000000)".to_owned(), "open scopes"),
    ] {
        let output = run(script);
        assert!(
            output.contains("past the limit of") && output.contains(limit),
            "{output}"
        );
    }
}

/// `run_within` checks that a script ends in answers or in an error with its place.
#[test]
fn damaged_scripts_never_panic() {
    const PIECES: &str = "( ) ( ) () \" | ; \\u{ : # _ ! let ite - * div 0 -1 x y pop reset :named \u{feff} é \
        99999999999999999999999 define-fun str.len str.++ distinct Bool Int true";
    let pieces: Vec<_> = PIECES.split(' ').collect();
    let spaced = SAMPLE.replace('(', "( ").replace(')', " )");
    let mut faults = 0;
    for_seeds(400, |rng| {
        let mut words: Vec<_> = spaced.split(' ').collect();
        for _ in 0..rng.random_range(1..3) {
            let (place, other) = (
                rng.random_range(0..words.len()),
                rng.random_range(0..words.len()),
            );
            match rng.random_range(0..4) {
                0 => words.swap(place, other),
                1 => words[place] = "",
                2 => words[place] = pieces.choose(rng).unwrap(),
                _ => words.insert(place, pieces.choose(rng).unwrap()),
            }
        }
        let mut bytes = words.join(" ").into_bytes();
        if rng.random_ratio(1, 4) {
            let place = rng.random_range(0..bytes.len());
            bytes[place] = rng.random();
        }
        faults += usize::from(run_within(Duration::from_millis(5), bytes).contains("(error"));
    });
    assert!(faults > 100);
}
