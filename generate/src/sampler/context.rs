//! What a sampler works with during one call, and its questions to Z3.

use rand::seq::SliceRandom;
use z3_dsl::prelude::*;
use z3_dsl::{Error, Result, Scope};

use super::{Search, Side, Space, search};
use crate::Random;

/// Z3's resource limit for a check that the stream can do without. Refuting one length of a
/// sequence of distinct items, for example, can take Z3 exponential time.
const OPTIONAL_EFFORT: u32 = 200_000;

/// After this many undecided optional questions, no further ones are asked.
const MOST_UNDECIDED: usize = 4;

/// Coordinates with the values that they are fixed at.
pub(super) type Pins = [(usize, i128)];

pub(super) struct Context<'a> {
    pub(super) space: &'a Space,
    pub(super) random: &'a mut Random,
    solver: &'a mut Solver,
    undecided: &'a mut usize,
}

impl<'a> Context<'a> {
    pub(super) fn new(
        space: &'a Space,
        solver: &'a mut Solver,
        random: &'a mut Random,
        undecided: &'a mut usize,
    ) -> Self {
        Self {
            space,
            random,
            solver,
            undecided,
        }
    }

    /// Asks Z3 with limited effort. Returns `None` if it does not decide.
    pub(super) fn optionally<T>(
        &mut self,
        ask: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<Option<T>> {
        if !self.space.owns_solver {
            return ask(self).map(Some);
        }
        if *self.undecided >= MOST_UNDECIDED {
            return Ok(None);
        }
        self.solver.set_resource_limit(OPTIONAL_EFFORT)?;
        let answer = ask(self);
        self.solver.set_resource_limit(None)?;
        if matches!(answer, Err(Error::Unknown(_))) {
            *self.undecided += 1;
            return Ok(None);
        }
        answer.map(Some)
    }

    /// Fails if there is no point with these pins.
    pub(super) fn check(&mut self, pins: &Pins) -> Result<()> {
        Search::new(&mut *pinned(self.solver, self.space, pins)?).map(drop)
    }

    /// Random values for `members`, of which one is at an extreme if that is asked for.
    pub(super) fn search(
        &mut self,
        pins: &Pins,
        members: &[usize],
        extreme: Option<(usize, Side)>,
    ) -> Result<Vec<i128>> {
        let coordinate = |member: usize| &self.space.coordinates[members[member]];
        let mut scope = pinned(self.solver, self.space, pins)?;
        let mut search = Search::new(&mut scope)?;
        let mut point = vec![0; members.len()];
        let mut order: Vec<_> = (0..members.len()).collect();
        if let Some((member, side)) = extreme {
            point[member] = search.fix_at_extreme(coordinate(member), side)?;
            order.swap_remove(member);
        }
        order.shuffle(self.random);
        for member in order {
            point[member] = search.fix_at_random(coordinate(member), self.random)?;
        }
        Ok(point)
    }

    /// All the values of `members` in ascending order, unless there are more than `limit`.
    pub(super) fn enumerate(
        &mut self,
        pins: &Pins,
        members: &[usize],
        limit: usize,
    ) -> Result<Option<Vec<Vec<i128>>>> {
        let members: Vec<_> = members
            .iter()
            .map(|&x| &self.space.coordinates[x])
            .collect();
        search::enumerate(
            &mut *pinned(self.solver, self.space, pins)?,
            &members,
            limit,
        )
    }
}

fn pinned<'s>(solver: &'s mut Solver, space: &Space, pins: &Pins) -> Result<Scope<'s>> {
    let mut scope = solver.scope();
    scope.assert_all(
        pins.iter()
            .map(|&(x, value)| space.coordinates[x].axis.within(value, value)),
    )?;
    Ok(scope)
}
