//! Solving puzzles of any size. Every solution is checked in plain Rust.

use std::collections::hash_map::{Entry, HashMap};
use std::time::Duration;

use crate::encoding::Rules;
use crate::{Clash, Encoding, Grid, Size};

/// The result for one puzzle.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Answer {
    /// The puzzle has a solution.
    Solved {
        /// The solution.
        grid: Grid,
        /// Whether it is the only one, if that was asked.
        unique: Option<bool>,
    },
    /// The puzzle has no solution. The clash is given if two clues break a rule outright.
    Unsolvable(Option<Clash>),
}

/// Why a puzzle got no answer.
#[derive(Debug, thiserror::Error)]
pub enum SolveError {
    /// Z3 failed or gave up.
    #[error(transparent)]
    Z3(#[from] z3_dsl::Error),
    /// Z3's model did not pass the check in plain Rust.
    #[error("Z3 gave a wrong answer; this is a bug")]
    WrongAnswer,
}

/// Solves one puzzle after another, and asserts the rules once for each size of grid.
pub struct Engine {
    encoding: Encoding,
    timeout: Option<Duration>,
    rules: HashMap<Size, Box<dyn Rules>>,
}

impl Engine {
    /// An engine that gives each search at most `timeout`.
    #[must_use]
    pub fn new(encoding: Encoding, timeout: Option<Duration>) -> Self {
        Self {
            encoding,
            timeout,
            rules: HashMap::new(),
        }
    }

    /// Solves `puzzle`, and looks for a second solution if `check_unique` is set.
    ///
    /// # Errors
    ///
    /// If Z3 fails, runs out of time, or gives a grid that does not solve the puzzle.
    pub fn solve(&mut self, puzzle: &Grid, check_unique: bool) -> Result<Answer, SolveError> {
        if let Some(clash) = puzzle.clash() {
            return Ok(Answer::Unsolvable(Some(clash)));
        }
        let Some(grid) = self.search(puzzle, None)? else {
            return Ok(Answer::Unsolvable(None));
        };
        let unique = if check_unique {
            Some(self.search(puzzle, Some(&grid))?.is_none())
        } else {
            None
        };
        Ok(Answer::Solved { grid, unique })
    }

    fn search(
        &mut self,
        puzzle: &Grid,
        other_than: Option<&Grid>,
    ) -> Result<Option<Grid>, SolveError> {
        let rules = match self.rules.entry(puzzle.size()) {
            Entry::Occupied(entry) => entry.into_mut(),
            Entry::Vacant(entry) => {
                let mut rules = self.encoding.rules(puzzle.size())?;
                if let Some(timeout) = self.timeout {
                    rules.solver().set_timeout(timeout)?;
                }
                entry.insert(rules)
            }
        };
        match rules.solve(puzzle, other_than)? {
            Some(grid) if !grid.solves(puzzle) || Some(&grid) == other_than => {
                Err(SolveError::WrongAnswer)
            }
            found => Ok(found),
        }
    }
}
