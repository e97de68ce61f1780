//! Terms without Rust sorts. The typed and the dynamic API are both built on them.

pub(crate) mod definition;
pub(crate) mod names;
pub(crate) mod operators;
pub(crate) mod sorts;
pub(crate) mod walk;
pub(crate) mod workarounds;
