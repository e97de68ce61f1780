//! Why a script stops.

use std::{fmt, io};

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

#[derive(Clone, Copy)]
pub(super) struct Position {
    pub(super) line: u64,
    pub(super) column: u64,
}

impl Position {
    pub(super) fn fault(self, cause: impl fmt::Display) -> ScriptError {
        ScriptError::Command {
            line: self.line,
            column: self.column,
            cause: cause.to_string(),
        }
    }
}
