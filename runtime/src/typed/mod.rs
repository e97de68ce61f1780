//! Terms with Rust sorts.

#[allow(
    missing_docs,
    clippy::must_use_candidate,
    clippy::return_self_not_must_use,
    reason = "it is hidden from users"
)]
pub(crate) mod expansion;
pub(crate) mod func;
pub(crate) mod model;
pub(crate) mod model_collections;
mod model_elements;
pub(crate) mod sort;
pub(crate) mod term;
#[allow(
    missing_docs,
    reason = "the operator table documents the hidden functions"
)]
pub(crate) mod theory;
pub(crate) mod unevaluated;
pub(crate) mod variable;
