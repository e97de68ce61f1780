//! A generator as a proptest strategy.

use std::fmt;
use std::marker::PhantomData;
use std::time::Duration;

use proptest::strategy::{NewTree, Strategy, ValueTree};
use proptest::test_runner::TestRunner;
use rand::Rng;
use z3_dsl::prelude::*;
use z3_dsl::{Error, Result};

use crate::generator::build;
use crate::sample::{Coordinate, Sampler, Search, Side};
use crate::value::Values;
use crate::{Generate, Generator, Random};

/// Each case follows from proptest's randomness alone, so that saved failures come back. The
/// generator's own seed plays no part.
impl<T: Generate + fmt::Debug> Strategy for Generator<T> {
    type Tree = Shrinker<T>;
    type Value = T;

    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
        let random = Random::new(runner.rng().next_u64());
        Shrinker::new(self, random).map_err(|error| error.to_string().into())
    }
}

/// A generated case, which shrinks to others that meet the same constraints.
///
/// Parameters shrink in the order of their fields: integers towards zero, sequences to shorter
/// ones with the same start, an `Option` to `None`, and a variant to an earlier one.
pub struct Shrinker<T> {
    domains: Vec<Values>,
    coordinates: Vec<Coordinate>,
    constraints: Vec<Term<Bool>>,
    timeout: Option<Duration>,
    /// Most cases pass, and never need one.
    solver: Option<Solver>,
    contents: Random,
    /// The simplest point that is known to fail the test.
    failing: Vec<i128>,
    /// A simpler one that is being tested.
    trial: Option<Vec<i128>>,
    /// The parameter being shrunk, and how far from its simplest value it must stay to fail.
    parameter: usize,
    least_distance: i128,
    value: PhantomData<fn() -> T>,
}

impl<T: Generate> Shrinker<T> {
    fn new(generator: &Generator<T>, mut random: Random) -> Result<Self> {
        let mut solver = generator.solver.borrow_mut();
        let shrinker = Self {
            failing: Sampler::single(&generator.space, &mut solver, &mut random)?,
            domains: generator.domains.clone(),
            coordinates: generator.space.coordinates.clone(),
            constraints: solver.assertions(),
            timeout: generator.timeout,
            solver: None,
            contents: random,
            trial: None,
            parameter: 0,
            least_distance: 0,
            value: PhantomData,
        };
        shrinker.build(&shrinker.failing)?;
        Ok(shrinker)
    }

    fn build(&self, point: &[i128]) -> Result<T> {
        build(&self.domains, point, &mut Vec::new(), self.contents.clone())
    }

    fn distance(&self, point: &[i128]) -> i128 {
        (point[self.parameter] - self.domains[self.parameter].simplest()).abs()
    }

    /// Moves on to the next trial. If Z3 gives up, the case stays as simple as it has become.
    fn try_simpler(&mut self) -> bool {
        while self.parameter < self.failing.len() {
            let distance = self.distance(&self.failing);
            if self.least_distance >= distance {
                (self.parameter, self.least_distance) = (self.parameter + 1, 0);
                continue;
            }
            // The simplest value comes first, as most parameters have no part in a failure.
            let halfway = match self.least_distance {
                0 => 0,
                least => least + (distance - 1 - least) / 2,
            };
            match self.point_within(halfway) {
                Ok(Some(point)) if self.build(&point).is_ok() => {
                    self.trial = Some(point);
                    return true;
                }
                Ok(_) => self.least_distance = halfway + 1,
                Err(_) => self.parameter = self.failing.len(),
            }
        }
        false
    }

    /// The point nearest to the failing one that has the same earlier parameters, and this one at
    /// most `distance` from its simplest value.
    fn point_within(&mut self, distance: i128) -> Result<Option<Vec<i128>>> {
        let solver = match &mut self.solver {
            Some(solver) => solver,
            none => {
                let solver = none.insert(Solver::new());
                solver.set_timeout(self.timeout)?;
                solver.assert_all(&self.constraints)?;
                solver
            }
        };
        let mut search = Search::new(solver)?;
        let mut point = self.failing.clone();
        for (index, (x, value)) in self.coordinates.iter().zip(&mut point).enumerate() {
            if index == self.parameter {
                let simplest = self.domains[index].simplest();
                let (range, side) = if *value > simplest {
                    (
                        (simplest + self.least_distance, simplest + distance),
                        Side::Greatest,
                    )
                } else {
                    (
                        (simplest - distance, simplest - self.least_distance),
                        Side::Least,
                    )
                };
                match search.extreme(x, range, side)? {
                    Some(nearest) => *value = nearest,
                    None => return Ok(None),
                }
            } else if let Some(below) = search.extreme(x, (x.bounds.0, *value), Side::Greatest)? {
                *value = below;
            } else {
                let above = search.extreme(x, (*value, x.bounds.1), Side::Least)?;
                *value = above.ok_or(Error::Unsatisfiable)?;
            }
            search.fix(x, *value)?;
        }
        Ok(Some(point))
    }
}

impl<T: Generate + fmt::Debug> ValueTree for Shrinker<T> {
    type Value = T;

    fn current(&self) -> T {
        let value = self.build(self.trial.as_ref().unwrap_or(&self.failing));
        value.expect("the same point was built before")
    }

    fn simplify(&mut self) -> bool {
        if let Some(trial) = self.trial.take() {
            self.failing = trial;
        }
        self.try_simpler()
    }

    fn complicate(&mut self) -> bool {
        let Some(passing) = self.trial.take() else {
            return false;
        };
        self.least_distance = self.distance(&passing) + 1;
        // With nothing left to try, the failing point itself is the next value.
        self.try_simpler();
        true
    }
}

impl<T> fmt::Debug for Shrinker<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Shrinker").finish_non_exhaustive()
    }
}
