//! Arithmetic, cardinality, bit-vectors and floats.

mod agreement;
mod arithmetic;
mod bit_vectors;
mod casts;
mod float_formats;
mod floats;
pub(crate) mod known_answers;
mod overflow;
mod reshaping;
mod soft_float;
mod values;
mod weighted;
