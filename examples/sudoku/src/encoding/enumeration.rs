//! An enumeration sort for the cells, so that no rule is needed to keep them in range.

use z3_dsl::prelude::*;
use z3_dsl::{FromModel, Result};

use super::Rules;
use crate::{Grid, Size};

register_enum_sort!(Digit4 { 1, 2, 3, 4 });
register_enum_sort!(Digit9 { 1, 2, 3, 4, 5, 6, 7, 8, 9 });
register_enum_sort!(Digit16 { 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16 });
register_enum_sort!(Digit25 {
    1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25
});

pub(super) fn rules(size: Size) -> Result<Box<dyn Rules>> {
    Ok(match size.side() {
        4 => Box::new(EnumRules::new(size, &Digit4::ALL.map(|digit| smt!(digit)))?),
        9 => Box::new(EnumRules::new(size, &Digit9::ALL.map(|digit| smt!(digit)))?),
        16 => Box::new(EnumRules::new(
            size,
            &Digit16::ALL.map(|digit| smt!(digit)),
        )?),
        _ => Box::new(EnumRules::new(
            size,
            &Digit25::ALL.map(|digit| smt!(digit)),
        )?),
    })
}

struct EnumRules<Digit: Sort> {
    solver: Solver,
    cells: Vec<Term<Digit>>,
    /// The constants, from 1 up.
    digits: Vec<Term<Digit>>,
}

impl<Digit: Sort> EnumRules<Digit> {
    fn new(size: Size, digits: &[Term<Digit>]) -> Result<Self> {
        let cells: Vec<_> = (0..size.cells())
            .map(|i| var::<Digit>(format!("cell{i}")))
            .collect();
        let mut solver = Solver::new();
        for unit in size.units() {
            let unit: Vec<_> = unit.cells().map(|i| &cells[i]).collect();
            solver.assert(smt!(distinct(..unit)))?;
            // This constraint follows from the rule above, but Z3 would take very long to derive
            // it.
            solver.assert(smt!(and(for digit in digits {
                or(for cell in &unit {
                    cell == digit
                })
            })))?;
        }
        Ok(Self {
            solver,
            cells,
            digits: digits.to_vec(),
        })
    }
}

impl<Digit: Sort> Rules for EnumRules<Digit>
where
    u8: FromModel<Digit>,
{
    fn solver(&mut self) -> &mut Solver {
        &mut self.solver
    }

    fn solve(&mut self, puzzle: &Grid, other_than: Option<&Grid>) -> Result<Option<Grid>> {
        let Self {
            solver,
            cells,
            digits,
        } = self;
        let agrees_with = |grid: &Grid| {
            smt!(and(for (i, digit) in grid.filled() {
                cells[i] == digits[digit - 1]
            }))
        };
        super::solve_in_scope(solver, cells, agrees_with, puzzle, other_than)
    }
}
