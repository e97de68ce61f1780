//! Floats.

mod casts;
mod encoding;
mod methods;
mod named;
pub(crate) mod numeral;
pub(crate) mod rounding;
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
