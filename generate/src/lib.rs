//! Random values that meet constraints.
