//! Stopping a search from another thread.
//!
//! Z3 has two ways. A solver's interrupt acts only during its check and only once, and is lost if
//! it comes while the check is starting. The context's interrupt can be repeated, but stays in
//! force until a check ends, and makes Z3 drop assertions silently meanwhile.

use std::sync::{Mutex, MutexGuard, PoisonError};

use z3_sys::{Z3_context, Z3_interrupt, Z3_solver, Z3_solver_interrupt};

use super::{RawSolver, RawTactic};
use crate::ffi::Context;

/// The solver and the context that other threads may interrupt. Each is listed only while it is
/// borrowed.
#[derive(Default)]
pub(crate) struct Remote(Mutex<Targets>);

#[derive(Default)]
struct Targets {
    context: Option<Z3_context>,
    solver: Option<Z3_solver>,
    context_is_interrupted: bool,
}

// SAFETY: other threads pass the pointers only to the two calls that Z3 provides for them.
unsafe impl Send for Targets {}

struct Finally<F: FnMut()>(F);

impl<F: FnMut()> Drop for Finally<F> {
    fn drop(&mut self) {
        self.0();
    }
}

impl Remote {
    fn targets(&self) -> MutexGuard<'_, Targets> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Lets [`Self::interrupt`] reach the thread's context during `work`. After an interrupt, the
    /// context is sound again on return, but no object that `work` changed can be trusted.
    pub(crate) fn expose_context<T>(&self, work: impl FnOnce() -> T) -> T {
        let context = Context::current();
        self.targets().context = Some(context.raw());
        let _withdraw = Finally(|| {
            let targets = std::mem::take(&mut *self.targets());
            if targets.context_is_interrupted {
                clear_interrupt();
            }
        });
        work()
    }

    /// Within [`Self::expose_context`], offers the gentler interrupt of a solver during `work`.
    pub(crate) fn expose_solver<T>(&self, solver: &RawSolver, work: impl FnOnce() -> T) -> T {
        self.targets().solver = Some(solver.raw);
        let _withdraw = Finally(|| self.targets().solver = None);
        work()
    }

    /// About how much memory Z3 holds, for all threads together.
    pub(crate) fn allocated_bytes() -> u64 {
        // SAFETY: it reads a counter, which any thread may do.
        unsafe { z3_sys::Z3_get_estimated_alloc_size() }
    }

    /// Interrupts the exposed solver, if any.
    pub(crate) fn interrupt_solver(&self) {
        let targets = self.targets();
        if let (Some(context), Some(solver)) = (targets.context, targets.solver) {
            // SAFETY: their owner cannot withdraw either while the lock is held.
            unsafe { Z3_solver_interrupt(context, solver) };
        }
    }

    /// Interrupts the context, if it is exposed.
    pub(crate) fn interrupt(&self) {
        let mut targets = self.targets();
        if let Some(context) = targets.context {
            targets.context_is_interrupted = true;
            // SAFETY: its owner cannot withdraw it while the lock is held.
            unsafe { Z3_interrupt(context) };
        }
    }
}

/// Clears an interrupt of the context. Z3 has no call for that, but every check does it.
#[cold]
fn clear_interrupt() {
    RawTactic::skip()
        .and_then(|tactic| RawSolver::from_tactic(&tactic)?.check(&[]))
        .expect("an empty check fails only if Z3 is out of memory");
}
