//! Terms to and from the `z3` crate.
