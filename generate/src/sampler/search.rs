//! Finds points with Z3, by questions whose answers do not depend on its choice of a model.

use z3_dsl::prelude::*;
use z3_dsl::{Error, Result, Scope};

use super::{Coordinate, Side};
use crate::Random;

/// Fixes coordinates one after another. The solver is as before once this is dropped.
pub(crate) struct Search<'a> {
    scope: Scope<'a>,
    /// A model of all that is fixed so far. A question that it answers needs no check.
    witness: Model,
}

impl<'a> Search<'a> {
    pub(crate) fn new(solver: &'a mut Solver) -> Result<Self> {
        let mut scope = solver.scope();
        let witness = scope.solve()?.ok_or(Error::Unsatisfiable)?;
        Ok(Self { scope, witness })
    }

    /// Whether the coordinate can be in the range. If so, the witness then has it there.
    pub(crate) fn admits(&mut self, x: &Coordinate, low: i128, high: i128) -> Result<bool> {
        if low > high {
            return Ok(false);
        }
        if (low..=high).contains(&x.axis.read(&self.witness)?) {
            return Ok(true);
        }
        let mut trial = self.scope.scope();
        trial.assert(x.axis.within(low, high))?;
        let model = trial.solve()?;
        Ok(model.map(|model| self.witness = model).is_some())
    }

    /// The least or greatest value that the coordinate can have in a range, if it can have one.
    pub(crate) fn extreme(
        &mut self,
        x: &Coordinate,
        (low, high): (i128, i128),
        side: Side,
    ) -> Result<Option<i128>> {
        if !self.admits(x, low, high)? {
            return Ok(None);
        }
        let mut limit = side.of((low, high));
        let inward = if side == Side::Least { 1 } else { -1 };
        // The extreme is most often the limit itself, or else near the witness.
        for attempt in 0..u32::MAX {
            let best = x.axis.read(&self.witness)?;
            if best == limit {
                break;
            }
            let reach = match attempt {
                0 => limit,
                _ => {
                    let half = ((best - limit).abs() + 1) / 2;
                    best - inward * half.min(1 << (2 * attempt - 2).min(120))
                }
            };
            if !self.admits(x, limit.min(reach), limit.max(reach))? {
                limit = reach + inward;
            }
        }
        Ok(Some(limit))
    }

    /// Restricts the coordinate to a range that it admits.
    pub(crate) fn confine(&mut self, x: &Coordinate, (low, high): (i128, i128)) -> Result<()> {
        self.admits(x, low, high)?;
        self.scope.assert(x.axis.within(low, high))
    }

    /// Fixes the coordinate at a value that it admits.
    pub(crate) fn fix(&mut self, x: &Coordinate, value: i128) -> Result<i128> {
        self.confine(x, (value, value)).map(|()| value)
    }

    pub(crate) fn fix_at_extreme(&mut self, x: &Coordinate, side: Side) -> Result<i128> {
        let value = self.extreme(x, x.bounds, side)?;
        self.fix(x, value.ok_or(Error::Unsatisfiable)?)
    }

    /// Draws from a range that shrinks with each miss. That is uniform where values have no gaps.
    pub(crate) fn fix_at_random(&mut self, x: &Coordinate, random: &mut Random) -> Result<i128> {
        let (mut low, mut high) = x.bounds;
        let mut may_be_forced = true;
        loop {
            let guess = random.between(low, high);
            if self.admits(x, guess, guess)? {
                return self.fix(x, guess);
            }
            if may_be_forced {
                let known = x.axis.read(&self.witness)?;
                if !self.admits(x, low, known - 1)? && !self.admits(x, known + 1, high)? {
                    return self.fix(x, known);
                }
                may_be_forced = false;
            }
            let prefers_below = random.between(low, high - 1) < guess;
            let goes_below = if prefers_below {
                self.admits(x, low, guess - 1)?
            } else {
                !self.admits(x, guess + 1, high)?
            };
            if goes_below {
                high = guess - 1;
            } else {
                low = guess + 1;
            }
        }
    }
}

/// All the points in ascending order, unless there are more than `limit`. It adds assertions.
pub(super) fn enumerate(
    solver: &mut Solver,
    coordinates: &[&Coordinate],
    limit: usize,
) -> Result<Option<Vec<Vec<i128>>>> {
    let mut points = Vec::new();
    while let Some(model) = solver.solve()? {
        if points.len() == limit {
            return Ok(None);
        }
        let point = coordinates.iter().map(|x| x.axis.read(&model));
        let point = point.collect::<Result<Vec<_>>>()?;
        let is_here = coordinates
            .iter()
            .zip(&point)
            .map(|(x, &value)| x.axis.within(value, value));
        solver.assert(smt!(!and(..is_here)))?;
        points.push(point);
    }
    points.sort_unstable();
    Ok(Some(points))
}
