//! Commands in imported scripts, and files.

use std::path::PathBuf;

use z3_dsl::Error;
use z3_dsl::prelude::*;

use super::imported;
use super::importing::refusal;

/// A path of this test's own, which is removed when it is dropped.
struct Scratch(PathBuf);

impl Scratch {
    fn new(name: &str) -> Self {
        Self(std::env::temp_dir().join(format!("z3-dsl-{}-{name}", std::process::id())))
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        let _ = std::fs::remove_file(&self.0);
    }
}

#[test]
fn queries_and_information_change_nothing() {
    let mut solver = imported(
        r#"(set-info :status sat) (set-option :produce-models true) (set-logic QF_LIA) (echo "hi")
           (declare-const x Int) (assert (> x 0)) (check-sat) (get-model) (get-value (x))
           (exit) (assert false) and this is not read ("#,
    );
    assert_eq!(solver.assertions().len(), 1);
    assert_eq!(solver.check().unwrap(), Status::Sat);
}

#[test]
fn a_script_cannot_reach_outside_the_problem() {
    let file = Scratch::new("channel");
    let path = file.0.display();
    for (command, expected) in [
        (
            format!("(set-option :regular-output-channel \"{path}\")"),
            ":regular-output-channel",
        ),
        (
            format!("(set-option :diagnostic-output-channel \"{path}\")"),
            ":diagnostic-output-channel",
        ),
        (format!("(include \"{path}\")"), "reads no other files"),
        ("(reset)".to_owned(), "only adds"),
        ("(reset-assertions)".to_owned(), "only adds"),
        ("(check-sat-assuming (false))".to_owned(), "check_assuming"),
        ("(check-sat-using smt)".to_owned(), "from_tactic"),
        ("(maximize 1)".to_owned(), "`Optimizer`"),
    ] {
        let (line, _, message) = refusal(&format!("(assert false)\n{command}"));
        assert!(
            line == 2 && message.contains(expected),
            "{command}: {message}"
        );
    }
    assert!(!file.0.exists());
}

#[test]
fn a_scripts_scopes_are_its_own() {
    let mut solver = Solver::new();
    solver.push();
    let script = "(push 3) (declare-const p Int) (assert false) (pop 2)
                  (declare-const p Bool) (push) (assert p)";
    solver.assert_smtlib(script).unwrap();
    assert_eq!(
        (solver.depth(), solver.assertions()),
        (1, vec![var::<Bool>("p")])
    );
    assert!(solver.assert_smtlib("(push 2) (pop 3)").is_err());
    solver.pop(1).unwrap();
    assert!(solver.assertions().is_empty());
}

#[test]
fn a_script_with_several_problems_is_refused() {
    assert_eq!(refusal("(check-sat)\n(assert false)").0, 2);
    let script = "(push) (assert false) (check-sat) (pop)\n(check-sat)";
    assert_eq!(refusal(script).0, 2);
}

#[test]
fn the_problem_is_what_holds_at_the_check() {
    let script =
        "(reset) (push) (assert (= 1 2)) (set-option :rlimit 1) (pop) (set-option :rlimit 0)
        (push) (assert (< 1 0)) (check-sat) (set-option :rlimit 1) (pop) (reset)";
    let mut solver = imported(script);
    assert_eq!(solver.assertions().len(), 1);
    assert_eq!(solver.check().unwrap(), Status::Unsat);
}

#[test]
fn named_assertions_appear_in_cores() {
    let mut solver = imported(
        "(declare-const x Int) (assert (! (> x 1) :named big)) (assert (! (< x 0) :named |too small|))",
    );
    assert_eq!(solver.check().unwrap(), Status::Unsat);
    let mut core = solver.unsat_core_names().unwrap();
    core.sort();
    assert_eq!(core, ["big", "too small"]);
}

#[test]
fn files_are_read_however_they_were_saved() {
    let script = "; café\n(declare-const s String)\n(assert (= s \"é\n𝄞\"))\n";
    let (marked, windows) = (format!("\u{feff}{script}"), script.replace('\n', "\r\n"));
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let forms: [Vec<u8>; 8] = [
        script.into(),
        marked.clone().into(),
        windows.clone().into(),
        script.replace('\n', "\r").into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(&windows, u16::to_le_bytes),
        marked
            .chars()
            .map(u32::from)
            .flat_map(u32::to_le_bytes)
            .collect(),
    ];
    let file = Scratch::new("saved.smt2");
    for bytes in forms {
        std::fs::write(&file.0, bytes).unwrap();
        let mut solver = Solver::new();
        solver.assert_smtlib_file(&file.0).unwrap();
        assert_eq!(solver.assertions(), [smt!(<s: Str> s == "é\n𝄞")]);
    }
}

#[test]
fn unreadable_files_are_errors() {
    let file = Scratch::new("latin.smt2");
    assert!(matches!(
        Solver::new().assert_smtlib_file(&file.0),
        Err(Error::Io { .. })
    ));
    std::fs::write(&file.0, b"; caf\xe9\r\n(echo\xe9)").unwrap();
    let error = Solver::new().assert_smtlib_file(&file.0).unwrap_err();
    assert!(
        matches!(
            error,
            Error::Smtlib {
                line: 2,
                column: 6,
                ..
            }
        ),
        "{error}"
    );
}
