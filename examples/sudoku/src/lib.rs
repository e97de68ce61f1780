//! The parts of the `sudoku` program: reading puzzles, solving them with Z3, and writing grids.

mod encoding;
mod grid;
mod read;
mod solve;
mod symbols;
mod write;

pub use encoding::Encoding;
pub use grid::{Clash, Grid, Size};
pub use read::{Fault, Hints, Lines, Puzzle, read};
pub use solve::{Answer, Engine, SolveError};
pub use symbols::{FirstSymbol, Symbols};
pub use write::{one_line, ruled};
