//! What is built or evaluated differently because of a fault of Z3. `z3_faults.rs` lists them.

pub(crate) mod arrays;
pub(crate) mod float_packing;
pub(crate) mod float_reals;
pub(crate) mod float_remainder;
pub(crate) mod float_rounding;
pub(crate) mod overflow;
pub(crate) mod sequence_search;
