//! Coordinates and the constraints on them.

use z3_dsl::Result;
use z3_dsl::prelude::*;

use super::Coordinate;
use super::compile::{self, Compiler};
use super::program::{Id, Program};

/// Coordinates, and the constraints on them that a solver also holds.
pub(crate) struct Space {
    pub(crate) coordinates: Vec<Coordinate>,
    /// Whether the solver is ours, so that its resource limit may be changed.
    pub(super) owns_solver: bool,
    /// There is a compiler only if every coordinate is a variable.
    compiler: Option<Compiler>,
    /// Each constraint, with its node in the program if it could be compiled.
    pub(super) constraints: Vec<(Term<Bool>, Option<Id>)>,
}

/// A state of a [`Space`] that can be restored.
#[derive(Clone, Copy)]
pub(crate) struct Mark {
    constraints: usize,
    compiled: Option<compile::Mark>,
}

impl Space {
    pub(crate) fn new(coordinates: Vec<Coordinate>, owns_solver: bool) -> Self {
        Self {
            compiler: Compiler::new(&coordinates),
            coordinates,
            owns_solver,
            constraints: Vec::new(),
        }
    }

    /// The same constraints over more coordinates.
    pub(crate) fn with_coordinates(&self, coordinates: Vec<Coordinate>) -> Self {
        let mut space = Self::new(coordinates, self.owns_solver);
        for (constraint, _) in &self.constraints {
            space.constrain(constraint);
        }
        space
    }

    /// Gives the solver the bounds of the coordinates from index `first` on.
    pub(crate) fn assert_bounds(&self, first: usize, solver: &mut Solver) -> Result<()> {
        solver.assert_all(
            self.coordinates[first..]
                .iter()
                .map(Coordinate::is_in_bounds),
        )
    }

    /// Compiles a term once, for all the constraints that will have it as a part.
    pub(crate) fn prepare(&mut self, term: &DynTerm) -> Option<Id> {
        self.compiler.as_mut()?.compile(term)
    }

    pub(crate) fn constrain(&mut self, constraint: &Term<Bool>) {
        let compiled = self.prepare(&constraint.into());
        self.constraints.push((constraint.clone(), compiled));
    }

    pub(crate) fn mark(&self) -> Mark {
        Mark {
            constraints: self.constraints.len(),
            compiled: self.compiler.as_ref().map(Compiler::mark),
        }
    }

    pub(crate) fn restore(&mut self, mark: Mark) {
        self.constraints.truncate(mark.constraints);
        if let Some((compiler, mark)) = self.compiler.as_mut().zip(mark.compiled) {
            compiler.restore(mark);
        }
    }

    /// The program and the nodes that must be true, if every constraint could be compiled.
    pub(super) fn compiled(&self) -> Option<(&Program, Vec<Id>)> {
        let constraints: Option<_> = self
            .constraints
            .iter()
            .map(|constraint| constraint.1)
            .collect();
        Some((self.compiler.as_ref()?.program(), constraints?))
    }
}
