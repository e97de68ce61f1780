//! The one thread that keeps time for all solvers. It starts with the first timeout or interrupt.
//!
//! Z3's own timer hands every check to a timer thread and back, which costs more than a small check.

use std::sync::{Condvar, Mutex, MutexGuard, PoisonError, Weak};
use std::thread;
use std::time::Instant;

use super::gate::Gate;
use crate::error::{Error, Result};

struct Agenda {
    visits: Vec<(Instant, Weak<Gate>)>,
    /// The time at which the thread next wakes if nothing notifies it.
    alarm: Option<Instant>,
    started: bool,
}

static AGENDA: Mutex<Agenda> = Mutex::new(Agenda {
    visits: Vec::new(),
    alarm: None,
    started: false,
});
static CHANGED: Condvar = Condvar::new();

fn agenda() -> MutexGuard<'static, Agenda> {
    AGENDA.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Starts the thread, unless it is running already.
pub(crate) fn start() -> Result<()> {
    let mut agenda = agenda();
    if !agenda.started {
        thread::Builder::new()
            .name("z3-dsl-watchdog".to_owned())
            .spawn(keep_watch)
            .map_err(|error| {
                Error::Unsupported(format!("cannot start the thread for timeouts: {error}"))
            })?;
        agenda.started = true;
    }
    Ok(())
}

/// Arranges for [`Gate::visit`] to be called at `time`.
pub(super) fn schedule(time: Instant, gate: Weak<Gate>) -> Result<()> {
    start()?;
    let mut agenda = agenda();
    if agenda.visits.len() == agenda.visits.capacity() {
        agenda.visits.retain(|(_, gate)| gate.strong_count() > 0);
        let live = agenda.visits.len();
        agenda.visits.reserve(live);
    }
    agenda.visits.push((time, gate));
    if agenda.alarm.is_none_or(|alarm| time < alarm) {
        agenda.alarm = Some(time);
        CHANGED.notify_one();
    }
    Ok(())
}

fn keep_watch() {
    loop {
        // A gate calls `schedule` while it holds its own lock, so visiting one under the agenda's
        // lock could deadlock.
        for (time, gate) in wait_until_due() {
            if let Some(gate) = gate.upgrade() {
                gate.visit(time);
            }
        }
    }
}

fn wait_until_due() -> Vec<(Instant, Weak<Gate>)> {
    let mut agenda = agenda();
    loop {
        let now = Instant::now();
        agenda.alarm = agenda.visits.iter().map(|(time, _)| *time).min();
        agenda = match agenda.alarm {
            Some(alarm) if alarm <= now => {
                let due = agenda.visits.extract_if(.., |(time, _)| *time <= now);
                return due.collect();
            }
            Some(alarm) => {
                let woken = CHANGED.wait_timeout(agenda, alarm - now);
                woken.unwrap_or_else(PoisonError::into_inner).0
            }
            None => CHANGED.wait(agenda).unwrap_or_else(PoisonError::into_inner),
        };
    }
}
