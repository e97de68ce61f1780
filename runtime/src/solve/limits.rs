//! What stops a search early: timeouts, resource limits and interrupts.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use crate::error::Result;
use crate::ffi::params::RawValue;
use crate::interrupt::gate::{Gate, InterruptHandle};
use crate::interrupt::watchdog;
use crate::solve::params::problem;
use crate::status::Reason;

/// The limits that hold for each call of one solver or optimizer.
#[derive(Default)]
pub(crate) struct Limits {
    timeout: Option<Duration>,
    /// In Z3's units of work.
    resources: Option<u64>,
    /// What the script that ran last has asked for. It can only tighten the limits above.
    script_timeout: Option<Duration>,
    script_resources: Option<u64>,
    gate: Arc<Gate>,
    has_handle: AtomicBool,
}

/// A copy has a gate of its own, so that interrupting one solver does not stop the other.
impl Clone for Limits {
    fn clone(&self) -> Self {
        Self {
            timeout: self.timeout,
            resources: self.resources,
            ..Self::default()
        }
    }
}

impl Limits {
    pub(crate) fn interrupt_handle(&self) -> InterruptHandle {
        self.has_handle.store(true, Ordering::Relaxed);
        InterruptHandle::new(&self.gate)
    }

    /// Whether a timeout or an interrupt may stop a search.
    pub(crate) fn is_watched(&self) -> bool {
        self.timeout.is_some() || self.has_handle.load(Ordering::Relaxed)
    }

    pub(crate) fn set_timeout(&mut self, timeout: Option<Duration>) -> Result<()> {
        if timeout.is_some() {
            watchdog::start()?;
        }
        (self.timeout, self.script_timeout) = (timeout, None);
        Ok(())
    }

    pub(crate) fn set_resources(&mut self, limit: Option<u32>) -> Result<()> {
        if limit == Some(0) {
            return Err(problem(
                "rlimit",
                "the limit is zero; `None` means no limit",
            ));
        }
        (self.resources, self.script_resources) = (limit.map(u64::from), None);
        Ok(())
    }

    pub(crate) fn set_script_timeout(&mut self, milliseconds: Option<u64>) {
        self.script_timeout = milliseconds.map(Duration::from_millis);
    }

    pub(crate) fn set_script_resources(&mut self, limit: Option<u64>) {
        self.script_resources = limit;
    }

    pub(crate) fn resources(&self) -> Option<u64> {
        self.resources
            .into_iter()
            .chain(self.script_resources)
            .min()
    }

    /// Takes over Z3's parameters for limits, and says whether this is one of them.
    pub(crate) fn absorb(&mut self, name: &str, value: RawValue) -> bool {
        let RawValue::Unsigned(value) = value else {
            return false;
        };
        let limit = (value != 0 && value != u32::MAX).then_some(u64::from(value));
        match name {
            "timeout" => {
                (self.timeout, self.script_timeout) = (limit.map(Duration::from_millis), None);
            }
            "rlimit" => (self.resources, self.script_resources) = (limit, None),
            _ => return false,
        }
        true
    }

    /// Runs `work` under the timeout, open to interrupts. If either strikes, the outcome of `work`
    /// is dropped, and the caller must drop every Z3 object that `work` changed.
    pub(crate) fn run<T>(
        &self,
        work: impl FnOnce(&Gate) -> Result<T>,
    ) -> Result<Result<T, Reason>> {
        let timeout = self.timeout.into_iter().chain(self.script_timeout).min();
        self.gate.run(timeout, work)
    }
}
