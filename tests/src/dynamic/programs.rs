//! Running the `z3` and `cvc5` programs on a script.

use std::io::{ErrorKind, Write};
use std::process::{Command, Stdio};

/// CI sets it, so that a missing program fails there.
const REQUIRED: &str = "Z3_DSL_REQUIRE_SOLVERS";

#[derive(Clone, Copy)]
pub(super) enum Program {
    Z3,
    Cvc5,
}

impl Program {
    /// All that the program prints, or nothing if it is not installed.
    pub(super) fn run(self, script: &str) -> Option<String> {
        let (name, arguments): (_, &[_]) = match self {
            Self::Z3 => ("z3", &["-in", "-T:60"]),
            Self::Cvc5 => (
                "cvc5",
                &["--lang=smt2", "--strings-exp", "--fp-exp", "--tlimit=60000"],
            ),
        };
        let mut command = Command::new(name);
        command.args(arguments).stdin(Stdio::piped());
        let mut child = match command
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
        {
            Err(error)
                if error.kind() == ErrorKind::NotFound && std::env::var_os(REQUIRED).is_none() =>
            {
                // The test harness captures `eprintln!`, but not this.
                let _ = writeln!(
                    std::io::stderr(),
                    "skipped a check: `{name}` is not installed"
                );
                return None;
            }
            child => child.unwrap_or_else(|error| panic!("cannot run `{name}`: {error}")),
        };
        let mut input = child.stdin.take().unwrap();
        let output = std::thread::scope(|scope| {
            // A program that stops reading has printed why.
            scope.spawn(move || input.write_all(script.as_bytes()));
            child.wait_with_output().unwrap()
        });
        Some(String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned())
    }

    #[track_caller]
    pub(super) fn assert_answers(self, script: &str, answer: &str) {
        if let Some(output) = self.run(script) {
            let start: String = script.chars().take(1000).collect();
            assert_eq!(output.trim(), answer, "for\n{start}");
        }
    }
}
