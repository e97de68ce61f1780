//! The window in which a search can be stopped, and the record that it was.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};
use std::time::{Duration, Instant};

use super::watchdog;
use crate::error::{Error, Result};
use crate::ffi::solver::{RawSolver, Remote};
use crate::status::Reason;

/// Z3 can lose an interrupt, so it is repeated until the search ends.
const REPEAT: Duration = Duration::from_millis(2);
/// How long a solver has to heed its own interrupt before the whole context is interrupted.
const PATIENCE: Duration = Duration::from_millis(100);
/// How often Z3's memory is looked at, in a search that has a ceiling on it.
const MEMORY_POLL_PERIOD: Duration = Duration::from_millis(10);

/// Stops the running check of a [`Solver`](crate::Solver) or an
/// [`Optimizer`](crate::Optimizer) from any thread.
///
/// It may outlive its solver. An interrupt while no check runs does nothing, so later checks are
/// not affected.
#[derive(Debug, Clone)]
pub struct InterruptHandle(Weak<Gate>);

impl InterruptHandle {
    pub(crate) fn new(gate: &Arc<Gate>) -> Self {
        Self(Arc::downgrade(gate))
    }

    /// Makes the check that is running now, if any, say [`Reason::Interrupted`].
    ///
    /// It returns at once; the check ends as soon as Z3 notices.
    pub fn interrupt(&self) {
        if let Some(gate) = self.0.upgrade() {
            gate.interrupt();
        }
    }
}

#[derive(Default)]
pub(crate) struct Gate {
    remote: Remote,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    search: Option<Search>,
    /// When the watchdog comes next. A search with a later deadline need not call it.
    visit: Option<Instant>,
}

struct Search {
    deadline: Option<Instant>,
    /// In bytes that Z3 holds for all threads.
    memory_ceiling: Option<u64>,
    stopped: Option<(Reason, Instant)>,
    reach: Reach,
    /// An inner search that is running, and is stopped in place of this one's calls.
    inner: Option<InterruptHandle>,
}

/// What can stop the call to Z3 that is running.
#[derive(Clone, Copy)]
pub(crate) enum Reach {
    Solver,
    /// Only the context's interrupt.
    Context,
    /// It is not safe to stop.
    Nothing,
}

/// Ends the search, on a panic too.
struct Closing<'a>(&'a Gate);

impl Drop for Closing<'_> {
    fn drop(&mut self) {
        self.0.state().search = None;
    }
}

impl Gate {
    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(crate) fn run<T>(
        self: &Arc<Self>,
        timeout: Option<Duration>,
        work: impl FnOnce(&Self) -> Result<T>,
    ) -> Result<Result<T, Reason>> {
        self.remote.expose_context(|| {
            let _closing = Closing(self);
            self.open(timeout.and_then(|timeout| Instant::now().checked_add(timeout)))?;
            let outcome = work(self);
            // Interrupts are sent under this lock, so none can follow a search that ends unstopped.
            let search = self.state().search.take();
            match search.and_then(|search| search.stopped) {
                Some((reason, _)) => Ok(Err(reason)),
                None => outcome.map(Ok),
            }
        })
    }

    fn open(self: &Arc<Self>, deadline: Option<Instant>) -> Result<()> {
        let mut state = self.state();
        state.search = Some(Search {
            deadline,
            memory_ceiling: None,
            stopped: None,
            reach: Reach::Solver,
            inner: None,
        });
        deadline.map_or(Ok(()), |deadline| self.expect_visit(&mut state, deadline))
    }

    fn expect_visit(self: &Arc<Self>, state: &mut State, time: Instant) -> Result<()> {
        if state.visit.is_none_or(|visit| time < visit) {
            watchdog::schedule(time, Arc::downgrade(self))?;
            state.visit = Some(time);
        }
        Ok(())
    }

    /// Stops the running search once Z3 holds `bytes` more than it does now.
    pub(crate) fn limit_growth(self: &Arc<Self>, bytes: u64) -> Result<()> {
        let mut state = self.state();
        if let Some(search) = &mut state.search {
            search.memory_ceiling = Some(Remote::allocated_bytes().saturating_add(bytes));
        }
        self.expect_visit(&mut state, Instant::now() + MEMORY_POLL_PERIOD)
    }

    /// Fails once the search is stopped, to end it between calls to Z3.
    pub(crate) fn proceed(&self) -> Result<()> {
        match self.state().search.as_ref().and_then(|s| s.stopped.clone()) {
            Some((reason, _)) => Err(Error::Unknown(reason)),
            None => Ok(()),
        }
    }

    /// Runs a check of `solver`.
    pub(crate) fn checking<T>(
        &self,
        solver: &RawSolver,
        check: impl FnOnce() -> Result<T>,
    ) -> Result<T> {
        self.remote.expose_solver(solver, || {
            self.proceed()?;
            check()
        })
    }

    /// Runs a call to Z3 that is no check of a solver.
    pub(crate) fn calling<T>(&self, reach: Reach, call: impl FnOnce() -> Result<T>) -> Result<T> {
        let set = |reach| {
            if let Some(search) = &mut self.state().search {
                search.reach = reach;
            }
        };
        set(reach);
        let outcome = self.proceed().and_then(|()| call());
        set(Reach::Solver);
        outcome
    }

    /// Runs a search that has a gate of its own. Stopping this search interrupts that one.
    pub(crate) fn lending_to<T>(
        &self,
        inner: InterruptHandle,
        search: impl FnOnce() -> Result<T>,
    ) -> Result<T> {
        let set = |inner| {
            if let Some(search) = &mut self.state().search {
                search.inner = inner;
            }
        };
        set(Some(inner));
        let outcome = self.proceed().and_then(|()| search());
        set(None);
        outcome
    }

    fn interrupt(self: &Arc<Self>) {
        let (mut state, now) = (self.state(), Instant::now());
        if let Some(search) = state.search.as_mut().filter(|s| s.stopped.is_none()) {
            self.stop(search, Reason::Interrupted, now);
            // Without a thread to repeat it, the one interrupt has to do.
            let _ = self.expect_visit(&mut state, now + REPEAT);
        }
    }

    /// The watchdog's visit that was scheduled for `time`.
    pub(super) fn visit(self: &Arc<Self>, time: Instant) {
        let (mut state, now) = (self.state(), Instant::now());
        if state.visit != Some(time) {
            return;
        }
        state.visit = None;
        let Some(search) = &mut state.search else {
            return;
        };
        let next = if search.stopped.is_some() || search.deadline.is_some_and(|end| end <= now) {
            self.stop(search, Reason::Timeout, now);
            Some(now + REPEAT)
        } else if let Some(ceiling) = search.memory_ceiling {
            if Remote::allocated_bytes() > ceiling {
                self.stop(search, Reason::ResourceLimit, now);
            }
            Some(now + MEMORY_POLL_PERIOD)
        } else {
            search.deadline
        };
        if let Some(next) = next {
            self.expect_visit(&mut state, next)
                .expect("the watchdog is running");
        }
    }

    fn stop(&self, search: &mut Search, reason: Reason, now: Instant) {
        let (_, since) = search.stopped.get_or_insert((reason, now));
        if let Some(inner) = &search.inner {
            return inner.interrupt();
        }
        match search.reach {
            Reach::Solver if now.duration_since(*since) <= PATIENCE => {
                self.remote.interrupt_solver();
            }
            Reach::Solver | Reach::Context => self.remote.interrupt(),
            Reach::Nothing => {}
        }
    }
}
