//! Terms without Rust sorts.

pub(crate) mod definition;
pub(crate) mod func_kind;
pub(crate) mod goal;
pub(crate) mod names;
pub(crate) mod recursion_limit;
pub(crate) mod rounding_mode;
pub(crate) mod values;
pub(crate) mod walk;
pub(crate) mod workarounds;
