//! Finds the solution that is nearest to a wanted point, for shrinking.

use std::time::Duration;

use z3_dsl::prelude::*;
use z3_dsl::{Error, Result};

use super::program::{Id, Interval, Program};
use super::propagator::{Outcome, Propagator};
use super::{Coordinate, Search, Side, Space};
use crate::Random;

/// Z3's resource limit for one check. A simpler case is not worth an endless search.
const EFFORT: u32 = 500_000;

/// After this many undecided questions, Z3 is asked no more.
const MOST_UNDECIDED: usize = 4;

/// Where propagation gives up, Z3 is asked only about spaces with up to this many coordinates.
const MOST_COORDINATES_FOR_Z3: usize = 24;

pub(crate) struct Projector {
    coordinates: Vec<Coordinate>,
    constraints: Vec<Term<Bool>>,
    timeout: Option<Duration>,
    /// Most cases pass their test, so the propagator and the solver are made on first use.
    compiled: Option<(Program, Vec<Id>)>,
    propagator: Option<Propagator>,
    solver: Option<Solver>,
    undecided: usize,
}

impl Projector {
    pub(crate) fn new(space: &Space, timeout: Option<Duration>) -> Self {
        Self {
            coordinates: space.coordinates.clone(),
            constraints: space
                .constraints
                .iter()
                .map(|constraint| constraint.0.clone())
                .collect(),
            timeout,
            compiled: space
                .compiled()
                .map(|(program, constraints)| (program.clone(), constraints)),
            propagator: None,
            solver: None,
            undecided: 0,
        }
    }

    /// A solution in which the coordinate of `restriction` is in its interval, if one is found.
    ///
    /// Each coordinate in turn gets its wanted value if it can, or else the nearest below that, or
    /// else the nearest above. Those that `wanted` does not list come last, and want zero.
    pub(crate) fn nearest(
        &mut self,
        wanted: &[(usize, i128)],
        restriction: Option<(usize, Interval)>,
    ) -> Option<Vec<i128>> {
        let mut point: Vec<_> = self
            .coordinates
            .iter()
            .map(|x| 0.clamp(x.bounds.0, x.bounds.1))
            .collect();
        for &(index, value) in wanted {
            point[index] = value;
        }
        let mut is_listed = vec![false; point.len()];
        let order = wanted.iter().map(|wanted| wanted.0).chain(0..point.len());
        let order: Vec<_> = order
            .filter(|&index| !std::mem::replace(&mut is_listed[index], true))
            .collect();
        self.solve(&point, &order, restriction)
    }

    fn solve(
        &mut self,
        wanted: &[i128],
        order: &[usize],
        restriction: Option<(usize, Interval)>,
    ) -> Option<Vec<i128>> {
        if let Some((program, constraints)) = self.compiled.take() {
            self.propagator = Propagator::for_program(&program, &constraints);
        }
        if let Some(propagator) = &mut self.propagator {
            if propagator.holds_at(wanted) {
                return Some(wanted.to_vec());
            }
            match propagator.search(
                order,
                restriction,
                |x| Some(wanted[x]),
                1,
                &mut Random::new(0),
            ) {
                Outcome::Found(mut points) => return points.pop(),
                Outcome::GaveUp if order.len() <= MOST_COORDINATES_FOR_Z3 => {}
                Outcome::GaveUp | Outcome::Refuted => return None,
            }
        }
        if self.undecided >= MOST_UNDECIDED {
            return None;
        }
        let found = self.ask_z3(wanted, order, restriction);
        self.undecided += usize::from(
            found
                .as_ref()
                .is_err_and(|error| *error != Error::Unsatisfiable),
        );
        found.ok()
    }

    fn ask_z3(
        &mut self,
        wanted: &[i128],
        order: &[usize],
        restriction: Option<(usize, Interval)>,
    ) -> Result<Vec<i128>> {
        if self.solver.is_none() {
            let mut solver = Solver::new();
            solver.set_timeout(self.timeout)?;
            solver.set_resource_limit(EFFORT)?;
            solver.assert_all(self.coordinates.iter().map(Coordinate::is_in_bounds))?;
            solver.assert_all(&self.constraints)?;
            self.solver = Some(solver);
        }
        let mut scope = self.solver.as_mut().expect("it was just made").scope();
        if let Some((index, (low, high))) = restriction {
            scope.assert(self.coordinates[index].axis.within(low, high))?;
        }
        let (mut search, mut point) = (Search::new(&mut scope)?, wanted.to_vec());
        for &index in order {
            let x = &self.coordinates[index];
            let (low, high) = x.bounds;
            let value = match search.extreme(x, (low, wanted[index]), Side::Greatest)? {
                Some(below) => Some(below),
                None => search.extreme(x, (wanted[index], high), Side::Least)?,
            };
            point[index] = search.fix(x, value.ok_or(Error::Unsatisfiable)?)?;
        }
        Ok(point)
    }
}
