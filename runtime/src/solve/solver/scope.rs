//! A scope that closes itself.

use std::ops::{Deref, DerefMut};

use super::Solver;

/// The guard from [`Solver::scope`] or [`Optimizer::scope`](crate::Optimizer::scope). Dropping it
/// takes back all that was added through it.
#[derive(Debug)]
#[must_use = "the scope closes when this guard is dropped"]
pub struct Scope<'a, T: Scoped = Solver> {
    owner: &'a mut T,
    outer: Depths,
}

/// How things stood before a guard opened its scope.
#[derive(Debug, Clone, Copy)]
pub struct Depths {
    open: usize,
    guarded: usize,
}

/// What has scopes.
pub trait Scoped {
    #[doc(hidden)]
    fn enter(&mut self) -> Depths;

    #[doc(hidden)]
    fn leave(&mut self, outer: Depths);
}

impl Scoped for Solver {
    fn enter(&mut self) -> Depths {
        let (open, guarded) = (self.depth(), self.guarded_depth);
        self.push();
        self.guarded_depth = self.depth();
        Depths { open, guarded }
    }

    fn leave(&mut self, outer: Depths) {
        self.pop_to(outer.open);
        // The solver may have been replaced through the guard by one with fewer scopes.
        self.guarded_depth = outer.guarded.min(self.depth());
    }
}

impl<'a, T: Scoped> Scope<'a, T> {
    pub(crate) fn new(owner: &'a mut T) -> Self {
        let outer = owner.enter();
        Self { owner, outer }
    }
}

impl<T: Scoped> Deref for Scope<'_, T> {
    type Target = T;

    fn deref(&self) -> &T {
        self.owner
    }
}

impl<T: Scoped> DerefMut for Scope<'_, T> {
    fn deref_mut(&mut self) -> &mut T {
        self.owner
    }
}

impl<T: Scoped> Drop for Scope<'_, T> {
    fn drop(&mut self) {
        self.owner.leave(self.outer);
    }
}
