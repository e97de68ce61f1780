//! Probe requests of an exact size, and the means to save them, send them and time them.

pub mod capture;
pub mod compare;
pub mod device;
mod error;
mod frames;
pub mod model;
mod radiotap;

pub use error::{Error, Result};
pub use frames::{Frames, Sizes};
