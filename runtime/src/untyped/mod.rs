//! Terms without Rust sorts.

pub(crate) mod definition;
pub(crate) mod names;
pub(crate) mod walk;
pub(crate) mod workarounds;
