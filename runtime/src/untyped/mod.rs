//! Terms without Rust sorts. The typed and the dynamic API are both built on them.

pub(crate) mod definition;
pub(crate) mod func_kind;
pub(crate) mod goal;
pub(crate) mod names;
pub(crate) mod operators;
pub(crate) mod recursion_limit;
pub(crate) mod rounding_mode;
pub(crate) mod sorts;
pub(crate) mod values;
pub(crate) mod walk;
pub(crate) mod workarounds;
