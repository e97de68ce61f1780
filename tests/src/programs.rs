//! The solver programs that tests use where they are installed.

use std::io::Write;
use std::process::{Command, Stdio};

use z3_dsl::Backend;

/// CI sets it, so that a missing program fails there.
const REQUIRED: &str = "Z3_DSL_REQUIRE_SOLVERS";

#[derive(Debug, Clone, Copy)]
pub(crate) enum Program {
    Z3,
    Cvc5,
    Yices,
}

impl Program {
    /// A command that reads standard input, or nothing if the program is not installed.
    fn command(self) -> Option<Command> {
        let (name, arguments): (_, &[_]) = match self {
            Self::Z3 => ("z3", &["-in", "-T:60"]),
            Self::Cvc5 => (
                "cvc5",
                &["--lang=smt2", "--strings-exp", "--fp-exp", "--tlimit=60000"],
            ),
            Self::Yices => ("yices-smt2", &["--incremental"]),
        };
        let path = std::env::var_os("PATH").unwrap_or_default();
        let file = format!("{name}{}", std::env::consts::EXE_SUFFIX);
        if !std::env::split_paths(&path).any(|folder| folder.join(&file).is_file()) {
            assert!(std::env::var_os(REQUIRED).is_none(), "`{name}` is missing");
            // The test harness captures `eprintln!`, but not this.
            let _ = writeln!(
                std::io::stderr(),
                "skipped a check: `{name}` is not installed"
            );
            return None;
        }
        let mut command = Command::new(name);
        command.args(arguments);
        Some(command)
    }

    pub(crate) fn backend(self) -> Option<Backend> {
        self.command().map(|command| match self {
            Self::Cvc5 => Backend::cvc5(),
            Self::Z3 | Self::Yices => Backend::command(command),
        })
    }

    /// All that the program prints, or nothing if it is not installed.
    pub(crate) fn run(self, script: &str) -> Option<String> {
        let mut command = self.command()?;
        command.stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut child = command.stderr(Stdio::piped()).spawn().unwrap();
        let mut input = child.stdin.take().unwrap();
        let output = std::thread::scope(|scope| {
            // A program that stops reading has printed why.
            scope.spawn(move || input.write_all(script.as_bytes()));
            child.wait_with_output().unwrap()
        });
        Some(String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned())
    }

    #[track_caller]
    pub(crate) fn assert_answers(self, script: &str, answer: &str) {
        if let Some(output) = self.run(script) {
            let start: String = script.chars().take(1000).collect();
            assert_eq!(output.trim(), answer, "for\n{start}");
        }
    }
}
