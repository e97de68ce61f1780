//! Counts and weighted sums of Booleans.

mod count;
mod linear;
mod weighted;

pub(super) mod ops {
    pub use super::count::*;
    pub use super::weighted::{pbeq, pbge, pble};
}
