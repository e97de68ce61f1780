//! The program.

use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Output, Stdio};

const SAMPLE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/sample.smt2");

fn seqsolve(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_seqsolve"));
    command.args(arguments);
    command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    command
}

fn run(arguments: &[&str], input: &str) -> (Option<i32>, String, String) {
    let mut child = seqsolve(arguments).spawn().unwrap();
    child
        .stdin
        .take()
        .unwrap()
        .write_all(input.as_bytes())
        .unwrap();
    let Output {
        status,
        stdout,
        stderr,
    } = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (status.code(), text(stdout), text(stderr))
}

#[test]
fn the_readme_shows_the_samples_output() {
    let (status, output, _) = run(&[SAMPLE], "");
    assert_eq!(status, Some(0));
    assert!(
        include_str!("../../README.md").contains(&format!("sample.smt2\n{output}```")),
        "{output}"
    );
}

#[test]
fn a_model_follows_each_sat_on_request() {
    let script = "(declare-const n Int)(assert (= n 2))(check-sat)(assert false)(check-sat)";
    let (status, output, errors) = run(&["--model", "--stats", "--timeout", "60", "-"], script);
    assert_eq!(status, Some(0));
    assert_eq!(output, "sat\n(\n  (define-fun n () Int 2)\n)\nunsat\n");
    assert!(errors.starts_with("(:assignments 2 :states 0"), "{errors}");
}

#[test]
fn standard_input_is_answered_command_by_command() {
    let mut child = seqsolve(&["-"]).spawn().unwrap();
    let mut input = child.stdin.take().unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    for (commands, answer) in [
        (
            "(declare-const x String)(push 1)(assert (distinct x x))(check-sat)",
            "unsat",
        ),
        ("(pop 1)(check-sat)", "sat"),
    ] {
        input.write_all(commands.as_bytes()).unwrap();
        assert_eq!(lines.next().unwrap().unwrap(), answer);
    }
    input.write_all(b"(exit)").unwrap();
    assert!(child.wait().unwrap().success());
}

#[test]
fn the_exit_status_tells_faults_apart() {
    let (status, output, _) = run(&["-"], "(check-sat)(assert y)(check-sat)");
    assert_eq!(status, Some(1));
    assert_eq!(
        output,
        "sat\n(error \"line 1, column 20: `y` is not declared\")\n"
    );
    let (status, _, errors) = run(&["missing.smt2"], "");
    assert_eq!(status, Some(2));
    assert!(
        errors.starts_with("seqsolve: missing.smt2: cannot read the script"),
        "{errors}"
    );
    let (status, _, errors) = run(&["--timeout", "NaN", SAMPLE], "");
    assert_eq!(status, Some(2));
    assert!(
        errors.contains("expected a number of seconds above 0"),
        "{errors}"
    );
}
