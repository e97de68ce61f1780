//! Bit-vectors.

mod casts;
mod fitting;
mod sort;
mod values;

pub(crate) use casts::{maximum, minimum};
pub(crate) use sort::BitVector;

pub(super) mod sorts {
    pub use super::sort::{BitVec, SBitVec};
}

pub(super) mod public {
    pub use super::sort::BitVector;
}

pub(super) mod ops {}
