//! Reading SMT-LIB.
