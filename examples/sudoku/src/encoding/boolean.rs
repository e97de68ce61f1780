//! The fast encoding: a Bool for each cell and digit, with the clues as assumptions.

use z3_dsl::Result;
use z3_dsl::prelude::*;

use super::Rules;
use crate::{Grid, Size};

pub(super) struct BoolRules {
    solver: Solver,
    /// `holds[cell][digit - 1]` says that the cell holds the digit.
    holds: Vec<Vec<Term<Bool>>>,
}

impl BoolRules {
    pub(super) fn new(size: Size) -> Result<Self> {
        let holds: Vec<Vec<_>> = (0..size.cells())
            .map(|cell| {
                (1..=size.side())
                    .map(|digit| var::<Bool>(format!("cell{cell}is{digit}")))
                    .collect()
            })
            .collect();
        let mut solver = Solver::new();
        for digits in &holds {
            solver.assert(exactly_one(digits.iter()))?;
        }
        for unit in size.units() {
            let cells: Vec<_> = unit.cells().map(|cell| &holds[cell]).collect();
            for digit in 0..size.side() {
                solver.assert(exactly_one(cells.iter().map(|cell| &cell[digit])))?;
            }
        }
        Ok(Self { solver, holds })
    }
}

fn exactly_one<'a>(options: impl Iterator<Item = &'a Term<Bool>>) -> Term<Bool> {
    let options: Vec<_> = options.cloned().collect();
    smt!(or(..options) && at_most::<1>(..options))
}

/// The Bools that say what the filled cells of `grid` hold.
fn literals<'a>(holds: &'a [Vec<Term<Bool>>], grid: &Grid) -> Vec<&'a Term<Bool>> {
    grid.filled()
        .map(|(cell, digit)| &holds[cell][usize::from(digit - 1)])
        .collect()
}

fn search(solver: &mut Solver, holds: &[Vec<Term<Bool>>], puzzle: &Grid) -> Result<Option<Grid>> {
    if solver.check_assuming(&literals(holds, puzzle))? == Status::Unsat {
        return Ok(None);
    }
    // After `Unknown`, this is an error that gives the reason.
    let model = solver.model()?;
    let mut cells = puzzle.cells().to_vec();
    for (cell, digits) in cells.iter_mut().zip(holds).filter(|(cell, _)| **cell == 0) {
        for (digit, holds) in (1..).zip(digits) {
            if model.get::<bool>(holds)? {
                *cell = digit;
                break;
            }
        }
    }
    Ok(Some(Grid::new(puzzle.size(), cells)))
}

impl Rules for BoolRules {
    fn solver(&mut self) -> &mut Solver {
        &mut self.solver
    }

    fn solve(&mut self, puzzle: &Grid, other_than: Option<&Grid>) -> Result<Option<Grid>> {
        let Some(known) = other_than else {
            return search(&mut self.solver, &self.holds, puzzle);
        };
        let known = literals(&self.holds, known);
        let mut scope = self.solver.scope();
        scope.assert(smt!(or(for holds in known {
            !holds
        })))?;
        search(&mut scope, &self.holds, puzzle)
    }
}
