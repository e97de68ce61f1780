//! A scope that closes itself.

use std::ops::{Deref, DerefMut};

use super::Solver;

/// The guard from [`Solver::scope`]. Dropping it takes back all that was asserted through it.
#[derive(Debug)]
#[must_use = "the scope closes when this guard is dropped"]
pub struct Scope<'a> {
    solver: &'a mut Solver,
    outer_depth: usize,
    outer_guarded_depth: usize,
}

impl<'a> Scope<'a> {
    pub(super) fn new(solver: &'a mut Solver) -> Self {
        let (outer_depth, outer_guarded_depth) = (solver.depth(), solver.guarded_depth);
        solver.push();
        solver.guarded_depth = solver.depth();
        Self {
            solver,
            outer_depth,
            outer_guarded_depth,
        }
    }
}

impl Deref for Scope<'_> {
    type Target = Solver;

    fn deref(&self) -> &Solver {
        self.solver
    }
}

impl DerefMut for Scope<'_> {
    fn deref_mut(&mut self) -> &mut Solver {
        self.solver
    }
}

impl Drop for Scope<'_> {
    fn drop(&mut self) {
        self.solver.pop_to(self.outer_depth);
        // The solver may have been replaced through the guard by one with fewer scopes.
        self.solver.guarded_depth = self.outer_guarded_depth.min(self.solver.depth());
    }
}
