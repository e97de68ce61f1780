//! What answers a check.

pub(crate) mod process;
pub(crate) mod z3;
