//! Mistakes in a text, and their places.

use std::{error, fmt, io};

/// A place in a text.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Position {
    /// The line, counted from 1.
    pub line: usize,
    /// The character in the line, counted from 1.
    pub column: usize,
}

impl Position {
    /// The first character of a text.
    pub const START: Self = Self { line: 1, column: 1 };

    /// Reports a mistake at this place.
    pub fn fault(self, message: impl fmt::Display) -> Fault {
        Fault {
            position: self,
            message: message.to_string(),
        }
    }
}

/// A mistake in a text.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Fault {
    /// Where the mistake starts.
    pub position: Position,
    /// What is wrong there.
    pub message: String,
}

/// The result of interpreting an S-expression.
pub type Parsed<T> = Result<T, Fault>;

impl fmt::Display for Fault {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Position { line, column } = self.position;
        write!(formatter, "line {line}, column {column}: {}", self.message)
    }
}

impl error::Error for Fault {}

/// Why the next S-expression could not be read.
#[derive(Debug)]
pub enum ReadError {
    /// The text is malformed or past a limit.
    Syntax(Fault),
    /// The input failed.
    Io(io::Error),
}

impl From<Fault> for ReadError {
    fn from(fault: Fault) -> Self {
        Self::Syntax(fault)
    }
}

impl From<io::Error> for ReadError {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Syntax(fault) => fault.fmt(formatter),
            Self::Io(error) => error.fmt(formatter),
        }
    }
}

impl error::Error for ReadError {}
