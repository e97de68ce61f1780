//! Arithmetic, bit-vectors and floats.
