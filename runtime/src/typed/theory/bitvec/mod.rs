//! Bit-vectors.

mod casts;
mod counting;
mod fitting;
mod methods;
mod named;
mod reshaping;
pub(crate) mod rotation;
pub(crate) mod sort;
mod values;

pub(crate) use casts::{maximum, minimum};
pub(crate) use reshaping::width_rule;
pub(crate) use sort::BitVector;

pub(super) mod sorts {
    pub use super::sort::{BitVec, SBitVec};
}

pub(super) mod public {
    pub use super::sort::BitVector;
}

pub(super) mod ops {
    pub use super::counting::*;
    pub use super::methods::*;
    pub use super::named::*;
    pub use super::reshaping::*;
    pub use super::rotation::ops::*;
}
