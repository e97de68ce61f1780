//! What answers a check.

pub(crate) mod z3;
