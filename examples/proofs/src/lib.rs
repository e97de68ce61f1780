//! Ordinary Rust with its proofs. `cargo test -p proofs` proves them all, and finds the bugs in
//! [`planted`].
#![allow(
    clippy::cast_possible_truncation,
    clippy::missing_panics_doc,
    clippy::must_use_candidate,
    reason = "the properties show which casts and panics matter"
)]

pub mod bits;
pub mod crc;
pub mod date;
pub mod planted;
pub mod ring;
pub mod search;
pub mod utf8;
pub mod varint;
