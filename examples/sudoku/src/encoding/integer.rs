//! The textbook encoding: an Int for each cell, and a scope for each puzzle.

use z3_dsl::Result;
use z3_dsl::prelude::*;

use super::Rules;
use crate::{Grid, Size};

pub(super) struct IntRules {
    solver: Solver,
    cells: Vec<Term<Int>>,
}

impl IntRules {
    pub(super) fn new(size: Size) -> Result<Self> {
        let cells: Vec<_> = (0..size.cells())
            .map(|i| var::<Int>(format!("cell{i}")))
            .collect();
        let top = size.top_digit();
        let mut solver = Solver::new();
        solver.assert(smt!(and(for cell in &cells { 1 <= cell <= top })))?;
        for unit in size.units() {
            let unit = unit.cells().map(|i| &cells[i]);
            solver.assert(smt!(distinct(..unit)))?;
        }
        Ok(Self { solver, cells })
    }
}

impl Rules for IntRules {
    fn solver(&mut self) -> &mut Solver {
        &mut self.solver
    }

    fn solve(&mut self, puzzle: &Grid, other_than: Option<&Grid>) -> Result<Option<Grid>> {
        let cells = &self.cells;
        let agrees_with = |grid: &Grid| {
            smt!(and(for (i, digit) in grid.filled() {
                cells[i] == digit
            }))
        };
        super::solve_in_scope(&mut self.solver, cells, agrees_with, puzzle, other_than)
    }
}
