//! Finds the puzzles in a file, however it was saved.
//!
//! Bytes become text (`decode`), each line is told apart on its own (`line`, `prose`), rows are
//! gathered into grids (`layout`), and each grid's marks become digits (`cells`).

mod cells;
mod decode;
mod layout;
mod line;
mod prose;

use std::fmt;

use crate::{FirstSymbol, Grid, Size, Symbols};

/// What the user says about input that could be read in two ways.
#[derive(Clone, Copy, Debug, Default)]
pub struct Hints {
    /// The size of every puzzle.
    pub size: Option<Size>,
    /// The symbol for the lowest digit of every puzzle.
    pub first_symbol: Option<FirstSymbol>,
}

/// A stretch of the input's lines, counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lines {
    first: usize,
    last: usize,
}

impl Lines {
    fn one(line: usize) -> Self {
        Self {
            first: line,
            last: line,
        }
    }
}

impl fmt::Display for Lines {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.first == self.last {
            write!(f, "line {}", self.first)
        } else {
            write!(f, "lines {}-{}", self.first, self.last)
        }
    }
}

/// A puzzle as it was read.
#[derive(Clone, Debug)]
pub struct Puzzle {
    /// The clues.
    pub grid: Grid,
    /// How the input writes digits.
    pub symbols: Symbols,
    /// The lines of the input that hold the puzzle.
    pub lines: Lines,
    /// What the user should know about a choice of symbols that the clues leave open.
    pub note: Option<String>,
}

/// Input that is meant as a puzzle, but is broken or ambiguous.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{lines}: {cause}")]
pub struct Fault {
    lines: Lines,
    cause: String,
}

type Entry = Result<Puzzle, Fault>;

/// Every puzzle in `bytes`, in order, with a fault in the place of each that cannot be read.
#[must_use]
pub fn read(bytes: &[u8], hints: Hints) -> Vec<Result<Puzzle, Fault>> {
    let text = decode::text(bytes);
    if let Some(index) = text.lines().position(|line| line.contains('\0')) {
        return vec![Err(Fault {
            lines: Lines::one(index + 1),
            cause: "this is not text in UTF-8 or UTF-16; save a spreadsheet as CSV".to_owned(),
        })];
    }
    layout::puzzles(text.lines().map(line::classify), hints)
}
