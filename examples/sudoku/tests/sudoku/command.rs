use std::io::Write;
use std::process::{Child, Command, Stdio};

use crate::{FROM_ZERO, PUZZLE, SMALL, SMALL_SOLUTION, SOLUTION, pattern};

fn start(args: &[&str], stdout: Stdio) -> Child {
    Command::new(env!("CARGO_BIN_EXE_sudoku"))
        .args(args)
        .stdin(Stdio::piped())
        .stdout(stdout)
        .stderr(Stdio::piped())
        .spawn()
        .unwrap()
}

/// The exit status, standard output and standard error.
fn finish(mut child: Child, input: &str) -> (i32, String, String) {
    child
        .stdin
        .take()
        .unwrap()
        .write_all(input.as_bytes())
        .unwrap();
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (
        output.status.code().unwrap(),
        text(output.stdout),
        text(output.stderr),
    )
}

fn run(args: &[&str], input: &str) -> (i32, String, String) {
    finish(start(args, Stdio::piped()), input)
}

#[test]
fn without_a_file_it_solves_the_sample() {
    let expected = format!("{SOLUTION} unique\n");
    assert_eq!(
        run(&["--format", "line", "--unique"], ""),
        (0, expected, String::new())
    );
}

#[test]
fn grids_are_ruled_and_set_apart() {
    let grid = "\
+-----+-----+
| 1 3 | 2 4 |
| 4 2 | 3 1 |
+-----+-----+
| 2 4 | 1 3 |
| 3 1 | 4 2 |
+-----+-----+
unique
";
    for encoding in ["bool", "int"] {
        let result = run(
            &["--encoding", encoding, "--unique", "-"],
            &format!("{SMALL}\n{SMALL}\n"),
        );
        assert_eq!(result, (0, format!("{grid}\n{grid}"), String::new()));
    }
}

#[test]
fn a_second_solution_is_reported() {
    let (status, out, _) = run(&["--format=line", "--unique", "-"], "1...............");
    assert_eq!(status, 0);
    assert!(out.ends_with(" multiple\n"), "{out}");
}

#[test]
fn the_answer_is_in_the_symbols_of_the_puzzle() {
    let (_, out, _) = run(
        &["--format=line", "-"],
        &pattern(4, FROM_ZERO, |cell| cell >= 16),
    );
    assert_eq!(out.trim_end(), pattern(4, FROM_ZERO, |_| true));
}

#[test]
fn unsolvable_puzzles_keep_their_place() {
    let (status, out, err) = run(
        &["--format=line", "-"],
        &format!("1..1............\n12.....4........\n{SMALL}"),
    );
    assert_eq!(
        (status, out),
        (1, format!("unsolvable\nunsolvable\n{SMALL_SOLUTION}\n"))
    );
    assert_eq!(
        err,
        "sudoku: standard input: line 1: unsolvable: 1 stands twice in row 1\n\
         sudoku: standard input: line 2: unsolvable: no grid fits these clues\n"
    );
}

#[test]
fn bad_input_fails_the_run_but_not_the_other_puzzles() {
    let sample = concat!(env!("CARGO_MANIFEST_DIR"), "/sample.txt");
    let (status, out, err) = run(
        &["--format=line", "no-such-file", "-", sample],
        &format!("{}\n{SMALL}", &PUZZLE[1..]),
    );
    assert_eq!(
        (status, out),
        (2, format!("unreadable\n{SMALL_SOLUTION}\n{SOLUTION}\n"))
    );
    assert!(err.starts_with("sudoku: no-such-file: "), "{err}");
    assert!(
        err.contains("sudoku: standard input: line 1: 80 cells"),
        "{err}"
    );
}

#[test]
fn input_without_a_puzzle_is_an_error() {
    let message = "sudoku: standard input: no puzzle found\n".to_owned();
    assert_eq!(
        run(&["-"], "quizzes,solutions\n"),
        (2, String::new(), message)
    );
}

#[test]
fn a_timeout_is_not_taken_for_no_solution() {
    // Ints need far longer than a millisecond to fill an empty 16x16 grid.
    let (status, out, err) = run(
        &["--encoding=int", "--timeout=0.001", "-"],
        &".".repeat(256),
    );
    assert_eq!((status, out.as_str()), (2, "unknown\n"));
    assert!(
        err.contains("line 1: ") && (err.contains("timeout") || err.contains("canceled")),
        "{err}"
    );
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    assert_eq!(
        finish(start(&["-"], writer.into()), SMALL),
        (0, String::new(), String::new())
    );
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let full = std::fs::OpenOptions::new()
        .write(true)
        .open("/dev/full")
        .unwrap();
    let (status, _, err) = finish(start(&["-"], full.into()), SMALL);
    assert_eq!(status, 2);
    assert!(err.starts_with("sudoku: standard output: "), "{err}");
}
