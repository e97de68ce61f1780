//! Bit-vectors.

pub(super) mod sorts {}

pub(super) mod public {}

pub(super) mod ops {}
