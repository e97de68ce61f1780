//! The encodings of Sudoku as constraints.
//!
//! To add one, implement [`Rules`] in a module of its own and give it a variant of [`Encoding`].

mod boolean;
mod enumeration;
mod integer;

use z3_dsl::prelude::*;
use z3_dsl::{FromModel, Result};

use crate::{Grid, Size};

/// How cells and rules become terms.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Encoding {
    /// One Bool for each cell and digit: the fastest
    #[default]
    Bool,
    /// One value of an enumeration sort for each cell
    Enum,
    /// One Int for each cell: the textbook form
    Int,
}

impl Encoding {
    pub(crate) fn rules(self, size: Size) -> Result<Box<dyn Rules>> {
        Ok(match self {
            Self::Bool => Box::new(boolean::BoolRules::new(size)?),
            Self::Enum => enumeration::rules(size)?,
            Self::Int => Box::new(integer::IntRules::new(size)?),
        })
    }
}

/// A solver that holds the rules for one size of grid, and keeps them from puzzle to puzzle.
pub(crate) trait Rules {
    fn solver(&mut self) -> &mut Solver;

    /// A solution of `puzzle` that differs from `other_than`. The solver keeps no assertion about
    /// either grid.
    fn solve(&mut self, puzzle: &Grid, other_than: Option<&Grid>) -> Result<Option<Grid>>;
}

/// [`Rules::solve`] for an encoding with one term a cell: the clues go in a scope.
fn solve_in_scope<S: Sort>(
    solver: &mut Solver,
    cells: &[Term<S>],
    agrees_with: impl Fn(&Grid) -> Term<Bool>,
    puzzle: &Grid,
    other_than: Option<&Grid>,
) -> Result<Option<Grid>>
where
    u8: FromModel<S>,
{
    let mut scope = solver.scope();
    scope.assert(agrees_with(puzzle))?;
    if let Some(known) = other_than {
        scope.assert(smt!(!agrees_with(known)))?;
    }
    let Some(model) = scope.solve()? else {
        return Ok(None);
    };
    Ok(Some(Grid::new(puzzle.size(), model.get(cells)?)))
}
