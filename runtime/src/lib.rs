//! Z3 constraints in Rust syntax.
