//! Draws points that meet a solver's assertions.
//!
//! 1. `compile` turns the constraints of a `space` into a `program` over integers.
//! 2. `shapes` picks the lengths and variants that decide which other coordinates are present.
//! 3. The points of one shape are a `stratum`. Its `rows` split the coordinates into independent
//!    groups.
//! 4. Each `group` moves by a random `walk`. It gets its starting points and `boundaries` from a
//!    search with interval propagation (`propagator`), or from Z3 (`search`) if that gives up.
//!
//! Constraints that cannot be compiled leave one group, for which Z3 finds every point.
//!
//! Z3's choice of a model depends on all that the thread has built before. To keep streams
//! repeatable, only its answers of sat and unsat are used, and never a model as it comes.

mod boundaries;
mod compile;
mod context;
mod coordinate;
mod group;
#[cfg(feature = "proptest")]
mod nearest;
mod program;
mod propagator;
mod rows;
mod search;
mod shapes;
mod space;
mod stratum;
mod walk;

use z3_dsl::Result;
use z3_dsl::prelude::*;

use crate::Random;
use boundaries::Pace;
use context::Context;
pub(crate) use coordinate::{Axis, Coordinate, Enclosure, Side};
#[cfg(feature = "proptest")]
pub(crate) use nearest::Projector;
pub(crate) use search::Search;
use shapes::Shapes;
pub(crate) use space::{Mark, Space};
use stratum::Stratum;

/// An endless stream of points in a [`Space`].
pub(crate) struct Sampler {
    strata: Strata,
    /// How many optional questions Z3 has left undecided.
    undecided: usize,
}

enum Strata {
    One(Stratum),
    ByShape(Box<Shapes>),
}

impl Sampler {
    /// Fails if the space is empty.
    pub(crate) fn new(space: &Space, solver: &mut Solver, random: &mut Random) -> Result<Self> {
        Self::with_pace(space, solver, random, Pace::Early)
    }

    fn with_pace(
        space: &Space,
        solver: &mut Solver,
        random: &mut Random,
        pace: Pace,
    ) -> Result<Self> {
        let mut undecided = 0;
        let mut context = Context::new(space, solver, random, &mut undecided);
        let strata = match Shapes::new(&mut context, pace)? {
            Some(shapes) => Strata::ByShape(Box::new(shapes)),
            None => Strata::One(Stratum::whole(&mut context, pace)?),
        };
        Ok(Self { strata, undecided })
    }

    pub(crate) fn next(
        &mut self,
        space: &Space,
        solver: &mut Solver,
        random: &mut Random,
    ) -> Result<&[i128]> {
        let mut context = Context::new(space, solver, random, &mut self.undecided);
        match &mut self.strata {
            Strata::One(stratum) => stratum.next(&mut context),
            Strata::ByShape(shapes) => shapes.next(&mut context),
        }
    }

    /// One point, which is on a boundary more often than the first of a stream.
    #[cfg(feature = "proptest")]
    pub(crate) fn single(
        space: &Space,
        solver: &mut Solver,
        random: &mut Random,
    ) -> Result<Vec<i128>> {
        let mut sampler = Self::with_pace(space, solver, random, Pace::Single)?;
        Ok(sampler.next(space, solver, random)?.to_vec())
    }
}
