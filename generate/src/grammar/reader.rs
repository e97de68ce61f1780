//! The encoding of a value's choices as bytes, and its decoder.
//!
//! Choices follow each other in the order of the fields, least significant byte first. An integer
//! has its type's width, a character or the index of a variant 4 bytes, and a length or a seed 8.

use super::domain::Integer;
use crate::Random;

pub(crate) const CHAR_WIDTH: usize = 4;
pub(crate) const VARIANT_WIDTH: usize = 4;
pub(crate) const LENGTH_WIDTH: usize = 8;
pub(crate) const SEED_WIDTH: usize = 8;

#[inline]
pub(crate) fn write(bytes: &mut Vec<u8>, value: i128, width: usize) {
    // A copy of a fixed size is much faster than one of `width` bytes.
    bytes.extend_from_slice(&u64::narrow(value).to_le_bytes());
    bytes.truncate(bytes.len() - (8 - width));
}

/// Reads the choices of one value.
#[derive(Debug)]
pub struct Reader<'a>(&'a [u8]);

impl<'a> Reader<'a> {
    pub(crate) fn new(bytes: &'a [u8]) -> Self {
        Self(bytes)
    }

    #[inline]
    pub(crate) fn bytes(&mut self, count: usize) -> &'a [u8] {
        let (taken, rest) = self.0.split_at(count);
        self.0 = rest;
        taken
    }

    #[inline]
    pub(crate) fn unsigned(&mut self, width: usize) -> u64 {
        let mut bytes = [0; 8];
        bytes[..width].copy_from_slice(self.bytes(width));
        u64::from_le_bytes(bytes)
    }

    #[inline]
    pub(crate) fn integer<I: Integer>(&mut self) -> I {
        I::narrow(self.unsigned(size_of::<I>()).into())
    }

    #[inline]
    pub(crate) fn length(&mut self) -> usize {
        usize::narrow(self.unsigned(LENGTH_WIDTH).into())
    }

    #[inline]
    pub(crate) fn char(&mut self) -> char {
        let code = u32::narrow(self.unsigned(CHAR_WIDTH).into());
        char::from_u32(code).expect("no surrogate is ever chosen")
    }

    #[inline]
    pub fn variant(&mut self) -> usize {
        usize::narrow(self.unsigned(VARIANT_WIDTH).into())
    }

    /// Calls a `with` function. It has its own generator, so shrinking other fields leaves it alone.
    #[inline]
    pub fn made<T>(&mut self, function: impl FnOnce(&mut Random) -> T) -> T {
        function(&mut Random::new(self.unsigned(SEED_WIDTH)))
    }
}
