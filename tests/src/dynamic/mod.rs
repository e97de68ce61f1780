//! Dynamic terms, SMT-LIB and the `z3` crate.
