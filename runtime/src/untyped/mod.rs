//! Terms without Rust sorts. The typed and the dynamic API are both built on them.

pub(crate) mod operators;
pub(crate) mod sorts;
