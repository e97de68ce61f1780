//! Floats.

mod casts;
mod encoding;
mod methods;
mod named;
mod rounding;
mod sort;
mod values;

pub(super) mod sorts {
    pub use super::sort::Float;
    pub use crate::untyped::rounding_mode::{RNA, RNE, RTN, RTP, RTZ, RoundingMode};
}

pub(super) mod public {
    pub use super::sort::FloatingPoint;
}

pub(super) mod ops {
    pub use super::encoding::*;
    pub use super::methods::*;
    pub use super::named::*;
}
