//! What z3-dsl's macros, runtime and applications all know about SMT-LIB, without linking Z3.
//!
//! Programs depend on `z3-dsl` instead. This crate is not part of its API and may change in any release.

pub mod operators;
pub mod sexpr;
pub mod sort;
pub mod text;
