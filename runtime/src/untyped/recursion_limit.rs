//! Stopping the evaluation of a recursive function that does not terminate.
//!
//! Z3's evaluator unfolds calls for as long as there is memory. Its own limits on that can only be
//! set for the whole process, so the watchdog stops it instead.

use std::sync::Arc;
use std::time::Duration;

use crate::error::{Error, Result};
use crate::ffi::{Node, RawModel};
use crate::interrupt::gate::{Gate, Reach};
use crate::status::Reason;
use crate::untyped::definition::any_is_recursive;

/// Every pending call takes memory, so this is the limit that is usually reached first.
const MOST_MEGABYTES: u64 = 256;
/// This limit is reached where each call takes longer than the last, as when a number is squared.
const MOST_SECONDS: u64 = 5;

thread_local! {
    /// The gate is reused, so that a series of short evaluations rarely wakes the watchdog.
    static GATE: Arc<Gate> = Arc::default();
}

/// Makes a call in which Z3 may unfold recursive functions, and which changes no solver.
#[inline]
pub(crate) fn limit_recursion<T>(call: impl FnOnce() -> Result<T>) -> Result<T> {
    if !any_is_recursive() {
        return call();
    }
    let gate = GATE.try_with(Arc::clone).unwrap_or_default();
    let outcome = gate.run(Some(Duration::from_secs(MOST_SECONDS)), |_| {
        gate.limit_growth(MOST_MEGABYTES << 20)?;
        gate.calling(Reach::Context, call)
    });
    outcome?.map_err(|reason| {
        Error::RecursionLimit(match reason {
            Reason::Timeout => format!("{MOST_SECONDS} seconds"),
            _ => format!("{MOST_MEGABYTES} MB"),
        })
    })
}

impl Node {
    pub(crate) fn simplify(&self) -> Result<Node> {
        limit_recursion(|| self.simplify_without_limit())
    }
}

impl RawModel {
    /// Z3's evaluator. With `complete`, it gives a value to each variable that has none.
    pub(crate) fn rewrite(&self, term: &Node, complete: bool) -> Result<Node> {
        limit_recursion(|| self.rewrite_without_limit(term, complete))
    }
}
