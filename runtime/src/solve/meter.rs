//! Counting Z3's units of work, which do not depend on the machine or its load.

use crate::error::Result;
use crate::ffi::solver::{RawSolver, RawTactic};

/// Measures the work done on this thread since it was made.
pub(crate) struct Meter {
    /// Z3 reports the context's count in the statistics of any solver. This solver is never used,
    /// so its statistics are quick to gather.
    idle: RawSolver,
    start: u64,
}

impl Meter {
    pub(crate) fn start() -> Result<Self> {
        let idle = RawSolver::from_tactic(&RawTactic::skip()?)?;
        let mut meter = Self { idle, start: 0 };
        meter.start = meter.spent()?;
        Ok(meter)
    }

    #[expect(
        clippy::cast_possible_truncation,
        clippy::cast_sign_loss,
        reason = "it is a count"
    )]
    pub(crate) fn spent(&self) -> Result<u64> {
        let statistics = self.idle.statistics()?;
        let count = statistics.iter().find(|(key, _)| key == "rlimit count");
        let count = count.map_or(0, |(_, count)| *count as u64);
        Ok(match count.checked_sub(self.start) {
            Some(spent) => spent,
            // Old versions of Z3 report only the low 32 bits of the count.
            None => count.wrapping_sub(self.start) & u64::from(u32::MAX),
        })
    }
}
