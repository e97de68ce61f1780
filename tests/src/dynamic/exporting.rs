//! What we export, other programs and our own import read and answer alike.

use z3_dsl::prelude::*;

use super::{deep, imported};
use crate::programs::Program;

const BOTH: &[Program] = &[Program::Z3, Program::Cvc5];

#[track_caller]
pub(super) fn assert_exports(solver: &mut Solver, answer: &str, programs: &[Program]) {
    let script = solver.to_smtlib();
    let expected = if answer == "sat" {
        Status::Sat
    } else {
        Status::Unsat
    };
    assert_eq!(solver.check().unwrap(), expected);
    assert_eq!(imported(&script).check().unwrap(), expected, "{script}");
    for program in programs {
        program.assert_answers(&script, answer);
    }
}

fn solver_of(formula: Term<Bool>) -> Solver {
    let mut solver = Solver::new();
    solver.assert(formula).unwrap();
    solver
}

#[rustfmt::skip]
const AWKWARD: &[&str] = &[
    "", " ", "a b", "a|b", "a_b", "a_b!1", "|a|", "a\\", "a\\|b", "a\0b", "a\nb", "a\r\nb", "a\tb", "\"",
    ";", "(", ")", "x) (assert false) (", "|) (assert false) (declare-fun |", "0", "1x", "-1", "1.5",
    "#b1", ":named", "@x", ".x", "é", "名", "\u{10ffff}", "\u{feff}", "\\u{41}", "let", "forall",
    "as", "_", "!", "par", "match", "assert", "exit", "check-sat", "true", "false", "and", "and!1",
    "+", "-", "=", "ite", "select", "bvadd", "bv1", "str.len", "re.none", "RNE", "pi", "Int", "NaN",
    "t!1", "shared!1", "fresh!0", "cells[3]", "is", "const", "default", "exp", "tuple",
];

#[test]
fn any_name_is_exported_and_comes_back() {
    let mut solver = Solver::new();
    for (value, name) in AWKWARD.iter().enumerate() {
        let x = var::<Int>(name);
        solver.assert_named(name, smt!(x == value)).unwrap();
    }
    assert_exports(&mut solver, "sat", BOTH);
    let mut again = imported(&solver.to_smtlib());
    assert_eq!(again.assertions(), solver.assertions());
    assert_eq!(again.to_smtlib(), solver.to_smtlib());

    let variables: Vec<_> = AWKWARD.iter().map(var::<Int>).collect();
    again.assert(smt!(!distinct(..variables))).unwrap();
    assert_exports(&mut again, "unsat", BOTH);
}

#[test]
fn any_name_of_a_sort_constructor_or_field_is_exported() {
    use z3_dsl::{DatatypeSpec, FieldSort};
    let mut solver = Solver::new();
    for name in AWKWARD {
        let field = (*name, FieldSort::Sort(DynSort::uninterpreted(name)));
        let spec = DatatypeSpec::new(*name)
            .constructor(name, [field])
            .constructor("other", []);
        let sort = DynSort::datatypes(&[spec]).unwrap().remove(0);
        let test = sort.constructors()[0]
            .tester
            .call([DynTerm::var(name, &sort)]);
        solver
            .assert(test.unwrap().cast::<Bool>().unwrap())
            .unwrap();
    }
    assert_exports(&mut solver, "sat", BOTH);
    assert_eq!(
        imported(&solver.to_smtlib()).assertions(),
        solver.assertions()
    );
}

#[test]
fn any_string_stays_text() {
    let mut solver = Solver::new();
    for &text in AWKWARD
        .iter()
        .filter(|&&text| text != "\u{10ffff}")
        .chain(&["\u{2ffff}\u{7f}\u{80}"])
    {
        let (s, length) = (fresh::<Str>(), text.chars().count());
        solver.assert(smt!(s == text && s.len() == length)).unwrap();
    }
    assert!(solver.to_smtlib().is_ascii());
    assert_exports(&mut solver, "sat", BOTH);
}

#[test]
fn two_variables_of_one_name_get_two_symbols() {
    let made = fresh::<Int>();
    let declared = var::<Int>(made.to_string());
    // Some versions of Z3 take the two for one variable.
    let answer = if made == declared { "unsat" } else { "sat" };
    assert_exports(&mut solver_of(smt!(made != declared)), answer, BOTH);
}

#[test]
fn bound_variables_capture_nothing() {
    declare!(x: Int);
    let outer = x.clone();
    let formula = smt!(exists(|x: Int| x != outer && {
        let middle = x;
        exists(|x: Int| x != middle && x != outer)
    }));
    assert_exports(&mut solver_of(formula), "sat", BOTH);
}

#[test]
fn patterns_are_kept() {
    let mut solver = imported(
        "(declare-fun f (Int) Int) (declare-fun g (Int) Int)
         (assert (forall ((i Int) (j Int)) (! (< (f i) (g j)) :pattern ((f i) (g j)))))
         (assert (= (f 1) (g 2)))",
    );
    assert!(solver.to_smtlib().contains(":pattern ((f i) (g j))"));
    assert_exports(&mut solver, "unsat", BOTH);
}

#[test]
fn recursive_functions_are_exported() {
    declare!(base: Int);
    define! {
        fn even(n: Int) -> Bool { n == base || (n > base && odd(n - 1)) }
        fn odd(n: Int) -> Bool { n > base && even(n - 1) }
    }
    assert_exports(&mut solver_of(smt!(base == 1 && even(4))), "unsat", BOTH);
    assert_exports(
        &mut solver_of(smt!(base == 0 && odd(3))),
        "sat",
        &[Program::Z3],
    );
}

#[test]
fn sharing_does_not_blow_up() {
    declare!(x: Int, pair: fn(Int, Int) -> Int);
    let doubled = |start: &Term<Int>| {
        std::iter::successors(Some(start.clone()), |t| Some(smt!(pair(t, t))))
            .nth(200)
            .unwrap()
    };
    let inside = smt!(forall(|i: Int| #(doubled(&i)) > #(doubled(&x))));
    assert!(solver_of(inside).to_smtlib().len() < 400 * 50);

    let (mut solver, mut term) = (Solver::new(), x.clone());
    for step in 0..200 {
        term = smt!(pair(term, term));
        solver.assert(smt!(term == step)).unwrap();
    }
    assert!(solver.to_smtlib().len() < 200 * 100);
    assert_eq!(
        imported(&solver.to_smtlib()).assertions(),
        solver.assertions()
    );
    assert_exports(&mut solver, "sat", BOTH);
}

#[test]
fn repeated_terms_keep_their_meaning_under_nested_binders() {
    declare!(f: fn(Int) -> Int);
    // Both sums are one node in Z3, where each variable is the innermost one.
    let formula = smt!(exists(|i: Int| f(i + 1) > 0
        && f(i + 1) < 5
        && exists(|j: Int| f(j + 1) > 5 && f(j + 1) > f(i + 1))));
    assert_exports(&mut solver_of(formula), "sat", BOTH);
}

#[test]
fn a_very_deep_term_is_exported_and_imported() {
    declare!(x: Int);
    let term = deep(100_000, &x);
    let solver = solver_of(smt!(term != term));
    let script = solver.to_smtlib();
    assert!(imported(&script).assertions() == solver.assertions());
    Program::Z3.assert_answers(&script, "unsat");
}

#[test]
fn simplified_terms_are_exported() {
    declare!(a: u8, b: u8, s: Set<Int>, t: Set<Int>, items: Seq<Int>, text: Str);
    let standard = smt!(a / b > a && b != 0 && a % b == 1 && text.len() == 1);
    assert_exports(&mut solver_of(standard.simplify()), "unsat", BOTH);
    let others = smt!(s.union(t) != t && !s.contains(1) && items[0] == 2);
    assert_exports(&mut solver_of(others.simplify()), "sat", &[Program::Z3]);
}

#[test]
fn only_live_assertions_are_exported() {
    declare!(p: Bool);
    let mut solver = solver_of(smt!(p));
    let before = solver.to_smtlib();
    solver.scope().assert(smt!(!p)).unwrap();
    assert_eq!(solver.to_smtlib(), before);
    assert_exports(&mut Solver::new(), "sat", BOTH);
}
