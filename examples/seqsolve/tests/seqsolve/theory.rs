//! The operators beyond word equations: their values, and seeded random problems.

use std::time::Duration;

use rand::RngExt;
use rand::seq::IndexedRandom;
use seqsolve::{Answer, Operator, Reason, Regex, Solver, Sort, Term};
use z3_dsl::Status;

use crate::expressions::{DECLARATIONS, literal, term};
use crate::support::{for_seeds, run, run_within};

const TIMEOUT: Duration = Duration::from_millis(500);

/// The evaluator's values for closed terms. The search takes no part in `get-value`.
fn evaluate(terms: &[String]) -> Vec<String> {
    let output = run(format!("(check-sat)(get-value ({}))", terms.join(" ")));
    let pairs = output
        .strip_prefix("sat\n(")
        .and_then(|pairs| pairs.strip_suffix(')'))
        .expect(&output);
    let value = |(pair, term): (&str, &String)| {
        pair.trim_start()[term.len() + 2..]
            .strip_suffix(')')
            .unwrap()
            .to_owned()
    };
    pairs.lines().zip(terms).map(value).collect()
}

/// The template with each `$S` and each `$I` replaced in every way.
fn instances(template: &str) -> Vec<String> {
    const STRINGS: &[&str] = &["\"\"", "\"a\"", "\"aba\"", "\"7\"", "\"007\"", "\"-1\""];
    const INTEGERS: &[&str] = &["(- 1)", "0", "1", "3", "4"];
    let Some((before, after)) = template.split_once('$') else {
        return vec![template.to_owned()];
    };
    let values = if after.starts_with('S') {
        STRINGS
    } else {
        INTEGERS
    };
    values
        .iter()
        .flat_map(|value| instances(&format!("{before}{value}{}", &after[1..])))
        .collect()
}

#[test]
fn the_evaluator_agrees_with_z3_on_edge_cases() {
    for template in [
        "(str.at $S $I)",
        "(str.substr $S $I $I)",
        "(str.indexof $S $S $I)",
        "(str.replace $S $S $S)",
        "(str.contains $S $S)",
        "(str.prefixof $S $S)",
        "(str.suffixof $S $S)",
        "(str.< $S $S)",
        "(str.<= $S $S)",
        "(str.to_int $S)",
        "(str.from_int $I)",
        "(str.to_code $S)",
        "(str.from_code (* 97 $I))",
        "(str.is_digit $S)",
        "(str.in_re $S (re.* (re.range \"0\" \"a\")))",
        "(str.in_re $S ((_ re.loop 2 3) (re.opt (str.to_re $S))))",
        "(str.in_re $S (re.++ (re.comp (str.to_re $S)) re.allchar))",
        "(str.in_re $S (re.inter (re.+ re.allchar) (re.union re.none (str.to_re $S))))",
    ] {
        let terms = instances(template);
        let equations = terms
            .iter()
            .zip(evaluate(&terms))
            .map(|(term, value)| format!("(= {term} {value})"));
        let claim = format!(
            "(assert (not (and {})))",
            equations.collect::<Vec<_>>().join(" ")
        );
        let mut z3 = z3_dsl::Solver::new();
        z3.assert_smtlib(&claim).unwrap();
        assert_eq!(z3.check().unwrap(), Status::Unsat, "{template}");
        assert_eq!(run(claim + "(check-sat)"), "unsat", "{template}");
    }
}

/// Z3 does not evaluate all of these, so the values are worked out from the standard.
#[test]
fn the_evaluator_follows_the_standard() {
    for (term, value) in [
        (r#"(str.replace_all "aaaaa" "aa" "b")"#, r#""bba""#),
        (r#"(str.replace_all "ab" "" "c")"#, r#""ab""#),
        (r#"(str.replace_all "aa" "a" "aa")"#, r#""aaaa""#),
        (
            r#"(str.replace_re "baab" (re.+ (str.to_re "a")) "c")"#,
            r#""bcab""#,
        ),
        (
            r#"(str.replace_re "baab" (re.* (str.to_re "a")) "c")"#,
            r#""cbaab""#,
        ),
        (
            r#"(str.replace_re "abc" (re.union (str.to_re "b") (str.to_re "abc")) "")"#,
            r#""""#,
        ),
        (
            r#"(str.replace_re_all "baab" (re.* (str.to_re "a")) "c")"#,
            r#""bccb""#,
        ),
        (r#"(str.in_re "a" (re.range "a" "bc"))"#, "false"),
        (r#"(str.in_re "" ((_ re.loop 2 1) re.all))"#, "false"),
        (r#"(str.in_re "" ((_ re.^ 0) re.none))"#, "true"),
        (
            r#"(str.to_int "0123456789012345678901")"#,
            "123456789012345678901",
        ),
        ("(str.from_code 196607)", r#""\u{2ffff}""#),
        ("(str.from_code 196608)", r#""""#),
        (r#"(str.substr "abc" 1 99999999999999999999)"#, r#""bc""#),
        ("(_ char #x41)", r#""A""#),
    ] {
        assert_eq!(evaluate(&[term.to_owned()]), [value], "{term}");
        assert_eq!(
            run(format!("(assert (distinct {term} {value}))(check-sat)")),
            "unsat",
            "{term}"
        );
    }
}

/// Whether the evaluator makes the condition true for some short strings and a small integer.
fn brute_force(condition: &str) -> Option<String> {
    const STRINGS: [&str; 10] = ["", "a", "b", "0", "1", "aa", "ab", "ba", "01", "aba"];
    let values = |name: &str, all: &[&str], default: &str| -> Vec<String> {
        let is_used = condition.split([' ', ')']).any(|word| word == name);
        all.iter()
            .map(ToString::to_string)
            .filter(|value| is_used || value == default)
            .collect()
    };
    let mut calls = Vec::new();
    for x in values("x", &STRINGS, "") {
        for y in values("y", &STRINGS, "") {
            calls.extend(
                values("n", &["-1", "0", "1", "2"], "0")
                    .iter()
                    .map(|n| format!("(f \"{x}\" \"{y}\" {n})")),
            );
        }
    }
    let function = format!("(define-fun f ((x String) (y String) (n Int)) Bool {condition})");
    let output = run(format!(
        "{function}(check-sat)(get-value ({}))",
        calls.join(" ")
    ));
    assert_eq!(output.lines().count(), 1 + calls.len(), "{output}");
    output
        .lines()
        .find(|line| line.contains(" true)"))
        .map(str::to_owned)
}

fn check(condition: &str) -> String {
    run_within(
        TIMEOUT,
        format!("{DECLARATIONS}(assert {condition})(check-sat)"),
    )
}

/// A `sat` has passed the evaluator already, so brute force is for `unsat`.
#[test]
fn brute_force_finds_no_solution_to_a_refuted_problem() {
    let (mut sat, mut unsat, mut unknown) = (0, 0, 0);
    for_seeds(120, |rng| {
        let literals: Vec<_> = (0..rng.random_range(2..5))
            .map(|index| literal(rng, 1 + index % 2))
            .collect();
        let condition = format!("(and {})", literals.join(" "));
        match check(&condition).as_str() {
            "sat" => sat += 1,
            "unknown" => unknown += 1,
            answer => {
                assert_eq!(
                    (answer, brute_force(&condition)),
                    ("unsat", None),
                    "{condition}"
                );
                unsat += 1;
            }
        }
    });
    assert!(
        sat.min(unsat) > 4 * unknown + 20,
        "{sat} sat, {unsat} unsat, {unknown} unknown"
    );
}

/// Many literals that one assignment satisfies leave few solutions, which a wrong lemma would lose.
#[test]
fn planted_solutions_are_never_refuted() {
    let (mut sat, mut unknown) = (0, 0);
    for_seeds(80, |rng| {
        let [x, y] = [(); 2].map(|()| {
            (0..rng.random_range(0..4))
                .map(|_| *["a", "b", "ab", "0", "12"].choose(rng).unwrap())
                .collect::<String>()
        });
        let bindings = format!(
            "((x \"{x}\") (y \"{y}\") (n (- {} 1)))",
            rng.random_range(0..5)
        );
        let literals: Vec<_> = (0..6).map(|index| literal(rng, 1 + index % 2)).collect();
        let closed: Vec<_> = literals
            .iter()
            .map(|literal| format!("(let {bindings} {literal})"))
            .collect();
        let facts = literals
            .iter()
            .zip(evaluate(&closed))
            .map(|(literal, truth)| format!("(= {literal} {truth})"));
        let condition = format!("(and {})", facts.collect::<Vec<_>>().join(" "));
        match check(&condition).as_str() {
            "sat" => sat += 1,
            answer => {
                assert_eq!(answer, "unknown", "{bindings} {condition}");
                unknown += 1;
            }
        }
    });
    assert!(sat > 6 * unknown, "{sat} sat, {unknown} unknown");
}

/// Memberships of concatenations take the automata through minimization and splitting.
#[test]
fn splitting_concatenations_loses_no_solution() {
    let (mut sat, mut unsat) = (0, 0);
    for_seeds(40, |rng| {
        let membership = |word: &str| {
            let regex = format!(
                "(re.* (re.union {} {}))",
                term(rng, "R", 1),
                term(rng, "R", 2)
            );
            format!(
                "(= (str.in_re (str.++ {word}) {regex}) {})",
                rng.random_ratio(2, 3)
            )
        };
        let condition = format!(
            "(and {})",
            ["x y", "y \"a\" x", "x \"b\" y"].map(membership).join(" ")
        );
        match check(&condition).as_str() {
            "sat" => sat += 1,
            "unknown" => {}
            answer => {
                assert_eq!(
                    (answer, brute_force(&condition)),
                    ("unsat", None),
                    "{condition}"
                );
                unsat += 1;
            }
        }
    });
    assert!(sat >= 5 && unsat >= 15, "{sat} sat, {unsat} unsat");
}

/// No bound on the lengths settles these, so each needs the procedure that it is listed under.
#[test]
fn each_procedure_refutes_for_all_lengths() {
    for (procedure, condition) in [
        (
            "automata",
            r#"(str.in_re x (re.inter (re.++ re.all (str.to_re "a") ((_ re.^ 40) re.allchar)) (re.++ re.all (str.to_re "b") ((_ re.^ 40) re.allchar))))"#,
        ),
        (
            "lengths",
            r#"(and (str.in_re x (re.* (str.to_re "ab"))) (= (str.len x) (+ 1 (* 2 (str.len y)))))"#,
        ),
        (
            "forwards",
            r#"(and (str.in_re x (re.+ (str.to_re "a"))) (str.in_re y (re.* (str.to_re "b"))) (= (str.++ x y) (str.++ y "b" x)))"#,
        ),
        (
            "backwards",
            r#"(and (str.in_re (str.++ x y) (re.* (str.to_re "ab"))) (str.in_re (str.++ y x) (re.++ re.all (str.to_re "aa") re.all)))"#,
        ),
        (
            "preimage",
            r#"(str.contains (str.replace_all x "<" "&lt;") "<")"#,
        ),
        (
            "definitions",
            r#"(str.contains (str.replace_all x "<" "&lt;") (str.++ y "<"))"#,
        ),
        (
            "alphabet",
            r#"(and (str.in_re x (re.* (re.range "a" "z"))) (str.is_digit (str.at x n)))"#,
        ),
        (
            "occurrences",
            "(and (str.contains (str.substr x n 100) y) (not (str.contains x y)))",
        ),
        (
            "paths",
            r#"(and (str.prefixof y x) (= (str.at y n) "a") (= (str.at x n) "b"))"#,
        ),
        (
            "numerals",
            r#"(and (>= (str.to_int x) 0) (= (str.at x n) "-"))"#,
        ),
        (
            "numerals",
            "(and (< 0 n 1000) (> (str.len (str.from_int n)) 3))",
        ),
        ("order", "(and (str.< x y) (str.<= y x))"),
        (
            "equations",
            r#"(and (str.contains x "c") (= (str.++ x "a" y) (str.++ y "b" x)))"#,
        ),
    ] {
        assert_eq!(
            run(format!("{DECLARATIONS}(assert {condition})(check-sat)")),
            "unsat",
            "{procedure}"
        );
    }
}

#[test]
fn older_names_and_regex_constants_are_read() {
    let script = r#"(declare-const x String)(declare-const digits RegLan)
        (assert (= digits (re.loop (re.range "0" "9") 3 3)))
        (assert (and (str.in.re x digits) (not (str.in.re x re.nostr)) (= (int.to.str (str.to.int x)) "42")))
        (check-sat)(get-value (x digits))
        (push)(assert (exists ((half Int)) (= (* half 2) (+ (str.len x) 2))))(check-sat)(pop)
        (assert (not (exists ((half Int)) (= (str.len x) (* 2 half)))))(check-sat)"#;
    let values = "((x \"042\")\n (digits ((_ re.loop 3 3) (re.range \"0\" \"9\"))))";
    assert_eq!(run(script), format!("sat\n{values}\nunsat\nsat"));
}

#[test]
fn a_script_can_define_an_operator_beyond_word_equations_itself() {
    let script =
        "(define-fun str.at ((s String)) Int (str.len s))(check-sat)(get-value ((str.at \"ab\")))";
    assert_eq!(run(script), "sat\n(((str.at \"ab\") 2))");
}

#[test]
fn a_regex_constant_without_a_definition_is_never_refuted() -> seqsolve::Result<()> {
    let mut solver = Solver::new();
    let language = solver.declare_regex("language")?;
    solver.assert(&Term::string("a")?.is_in(&language)?)?;
    assert_eq!(solver.check()?, Answer::Sat);
    solver.assert(&Term::apply(
        Operator::Not,
        [Term::string("b")?.is_in(&language)?],
    )?)?;
    assert_eq!(solver.check()?, Answer::Unknown(Reason::Bound));
    solver.assert(&language.equals(&Regex::string("a")?.star()?)?)?;
    assert_eq!(solver.check()?, Answer::Sat);
    assert_eq!(
        solver.model()?.regex_text(&language)?,
        r#"(re.* (str.to_re "a"))"#
    );
    Ok(())
}

#[test]
fn a_solution_past_the_bound_on_memory_is_unknown() -> seqsolve::Result<()> {
    let mut solver = Solver::new();
    let x = solver.declare("x", Sort::String)?;
    solver.assert(
        &Term::apply(Operator::At, [x, 1_000_000_000.into()])?.equals(Term::string("a")?)?,
    )?;
    assert_eq!(solver.check()?, Answer::Unknown(Reason::Bound));
    Ok(())
}
