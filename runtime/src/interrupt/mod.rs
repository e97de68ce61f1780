//! Stopping a call to Z3 from another thread: on request, at a deadline or at a ceiling on memory.

pub(crate) mod gate;
pub(crate) mod watchdog;
