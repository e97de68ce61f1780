//! Why a script stops.

use std::io;

use z3_dsl_syntax::sexpr::{Fault, ReadError};

/// Why a script stopped before its end.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ScriptError {
    /// A command is broken, outside the fragment or past a limit.
    #[error("line {line}, column {column}: {cause}")]
    Command {
        /// The line, counted from 1.
        line: u64,
        /// The character in the line, counted from 1.
        column: u64,
        /// What is wrong there.
        cause: String,
    },
    /// The input failed.
    #[error("cannot read the script: {0}")]
    Read(io::Error),
    /// The output failed.
    #[error("cannot write the answer: {0}")]
    Write(io::Error),
}

/// A function rather than `From`, which would put the reader's types into our API.
pub(super) fn script_error(error: ReadError) -> ScriptError {
    match error {
        ReadError::Syntax(Fault { position, message }) => ScriptError::Command {
            line: position.line as u64,
            column: position.column as u64,
            cause: message,
        },
        ReadError::Io(error) => ScriptError::Read(error),
    }
}
