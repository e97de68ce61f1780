//! The procedural macros of z3-dsl.
