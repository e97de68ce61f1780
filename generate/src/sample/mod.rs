//! Drawing points that meet a solver's assertions.
//!
//! Constraints that `compile` understands become a `program` over integers, whose `rows` part the
//! coordinates into independent groups. Each `group` moves by a `walk` in plain Rust, and turns to
//! a `search` by Z3 where the walk cannot go. Other constraints leave one group with no walk.
//!
//! Z3's choice of a model depends on all that the thread has built before. So no model is used as
//! it comes: every point follows from the seed and from answers of sat or unsat.

mod compile;
mod coordinate;
mod edges;
mod group;
mod program;
mod rows;
mod search;
mod walk;

use z3_dsl::Result;
use z3_dsl::prelude::*;

use crate::Random;
use compile::Compiler;
pub(crate) use coordinate::{Axis, Coordinate, Side};
use group::{Context, Group};
use program::Id;
use rows::System;
pub(crate) use search::Search;
use walk::Walk;

/// Coordinates, and the constraints on them that a solver also holds.
pub(crate) struct Space {
    pub(crate) coordinates: Vec<Coordinate>,
    /// There is none unless every coordinate is a variable.
    compiler: Option<Compiler>,
    /// Each one's place in the program, if it has one.
    constraints: Vec<Option<Id>>,
}

/// A state of a [`Space`] to go back to.
#[derive(Clone, Copy)]
pub(crate) struct Mark {
    constraints: usize,
    compiled: Option<compile::Mark>,
}

impl Space {
    pub(crate) fn new(coordinates: Vec<Coordinate>) -> Self {
        Self {
            compiler: Compiler::new(&coordinates),
            coordinates,
            constraints: Vec::new(),
        }
    }

    /// Compiles a term once, for all the constraints that will have it as a part.
    pub(crate) fn prepare(&mut self, term: &DynTerm) -> Option<Id> {
        self.compiler.as_mut()?.compile(term)
    }

    pub(crate) fn constrain(&mut self, constraint: &Term<Bool>) {
        let compiled = self.prepare(&constraint.into());
        self.constraints.push(compiled);
    }

    pub(crate) fn mark(&self) -> Mark {
        Mark {
            constraints: self.constraints.len(),
            compiled: self.compiler.as_ref().map(Compiler::mark),
        }
    }

    pub(crate) fn go_back(&mut self, mark: Mark) {
        self.constraints.truncate(mark.constraints);
        if let Some((compiler, mark)) = self.compiler.as_mut().zip(mark.compiled) {
            compiler.go_back(mark);
        }
    }

    /// The members of each independent group, with its walk.
    fn groups(&self) -> Option<Vec<(Vec<usize>, Option<Walk>)>> {
        let program = self.compiler.as_ref()?.program();
        let constraints: Option<Vec<Id>> = self.constraints.iter().copied().collect();
        let system = System::new(program, &constraints?)?;
        let groups = system.groups(program).into_iter().map(|(members, rows)| {
            let walk = Walk::new(program, &members, &system.bounds, &rows);
            (members, Some(walk))
        });
        Some(groups.collect())
    }
}

/// An endless stream of points in a [`Space`].
pub(crate) struct Sampler {
    groups: Vec<Group>,
    point: Vec<i128>,
}

impl Sampler {
    /// Fails if the space is empty.
    pub(crate) fn new(space: &Space, solver: &mut Solver, random: &mut Random) -> Result<Self> {
        let count = space.coordinates.len();
        let groups = space.groups();
        let groups = groups.unwrap_or_else(|| vec![((0..count).collect(), None)]);
        let mut context = Context::new(space, solver, random);
        let start = |(members, walk)| Group::new(members, walk, &mut context);
        Ok(Self {
            groups: groups.into_iter().map(start).collect::<Result<_>>()?,
            point: vec![0; count],
        })
    }

    pub(crate) fn next(
        &mut self,
        space: &Space,
        solver: &mut Solver,
        random: &mut Random,
    ) -> Result<&[i128]> {
        let mut context = Context::new(space, solver, random);
        for group in &mut self.groups {
            group.advance(&mut context)?;
            group.write_to(&mut self.point);
        }
        Ok(&self.point)
    }

    /// One point, which is on a boundary more often than the first of a stream.
    #[cfg(feature = "proptest")]
    pub(crate) fn single(
        space: &Space,
        solver: &mut Solver,
        random: &mut Random,
    ) -> Result<Vec<i128>> {
        let mut sampler = Self::new(space, solver, random)?;
        for group in &mut sampler.groups {
            group.bring_edge_forward(random);
        }
        sampler.next(space, solver, random)?;
        Ok(sampler.point)
    }
}
