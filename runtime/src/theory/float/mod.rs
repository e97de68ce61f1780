//! Floats.

mod casts;
mod encoding;
pub(crate) mod mended;
mod methods;
mod named;
mod numeral;
pub(crate) mod packing;
pub(crate) mod reals;
pub(crate) mod remainder;
mod rounding;
mod sort;
mod values;

pub(crate) use numeral::FloatNumeral;

pub(super) mod sorts {
    pub use super::rounding::{RNA, RNE, RTN, RTP, RTZ, RoundingMode};
    pub use super::sort::Float;
}

pub(super) mod public {
    pub use super::sort::FloatingPoint;
}

pub(super) mod ops {
    pub use super::encoding::*;
    pub use super::methods::*;
    pub use super::named::*;
}
