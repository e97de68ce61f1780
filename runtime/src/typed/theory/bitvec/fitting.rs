//! Which Rust integer types always fit which widths.
//!
//! Trait bounds cannot compare const parameters, so each width is listed with the widest Rust types
//! that fit it. That lets `cargo check` report a type that may not fit.

use std::fmt::Display;

use num_traits::ToPrimitive;

pub struct Width<const N: u32>;

/// The widest Rust integer types that always fit a width. `()` means that none does.
pub trait Classified {
    /// For `BitVec`.
    type Unsigned;
    /// For `SBitVec`.
    type Signed;
    /// For `SBitVec`, which needs one bit more than an unsigned type has.
    type UnsignedInSigned;
}

macro_rules! classes {
    ($(($unsigned:ty, $signed:ty, $below:ty): $($width:expr),*;)*) => {$($(
        #[diagnostic::do_not_recommend]
        impl Classified for Width<{ $width }> {
            type Unsigned = $unsigned;
            type Signed = $signed;
            type UnsignedInSigned = $below;
        }
    )*)*};
}

/// Classifies the fifteen widths that follow each start.
macro_rules! runs {
    ($($class:tt: $($start:literal)*;)*) => {$($(
        classes! {
            $class: $start + 1, $start + 2, $start + 3, $start + 4, $start + 5, $start + 6,
                $start + 7, $start + 8, $start + 9, $start + 10, $start + 11, $start + 12,
                $start + 13, $start + 14, $start + 15;
        }
    )*)*};
}

classes! {
    (u8, i8, ()): 8;
    (u8, i8, u8): 9, 10, 11, 12, 13, 14, 15;
    (u16, i16, u8): 16;
    (u32, i32, u16): 32;
    (u32, i32, u32): 48;
    (u64, i64, u32): 64;
    (u64, i64, u64): 80, 96, 112;
    (u128, i128, u64): 128;
    (u128, i128, u128): 144, 160, 176, 192, 208, 224, 240, 256, 272, 288, 304, 320, 336, 352, 368,
        384, 400, 416, 432, 448, 464, 480, 496, 512, 1024, 2048, 4096;
}

runs! {
    (u16, i16, u16): 16;
    (u32, i32, u32): 32 48;
    (u64, i64, u64): 64 80 96 112;
    (u128, i128, u128): 128 144 160 176 192 208 224 240 256 272 288 304 320 336 352 368 384 400 416
        432 448 464 480 496;
}

/// Holds if all values of `Self` fit in `Unsigned`, or all fit in `Signed`.
pub trait Within<Unsigned, Signed> {}

macro_rules! within {
    ($($type:ty: $($wider:ty)*;)*) => {$($(
        impl<Signed> Within<$wider, Signed> for $type {}
    )*)*};
    (signed $($type:ty: $($wider:ty)*;)*) => {$($(
        impl<Unsigned> Within<Unsigned, $wider> for $type {}
    )*)*};
}

// `usize` and `isize` count as 64 bits, so that a program compiles alike on every machine.
within! {
    u8: u8 u16 u32 u64 u128;
    u16: u16 u32 u64 u128;
    u32: u32 u64 u128;
    u64: u64 u128;
    usize: u64 u128;
    u128: u128;
}

within! {
    signed
    i8: i8 i16 i32 i64 i128;
    i16: i16 i32 i64 i128;
    i32: i32 i64 i128;
    i64: i64 i128;
    isize: i64 i128;
    i128: i128;
}

/// One of Rust's own integer types.
pub trait RustInteger: ToPrimitive + Display + Copy + 'static {
    /// The bit pattern, which differs for any two values of the type.
    fn bits(self) -> u128;
}

macro_rules! rust_integers {
    ($($type:ty),*) => {$(
        impl RustInteger for $type {
            #[inline]
            #[allow(clippy::cast_sign_loss, clippy::cast_lossless, reason = "only the bits matter")]
            fn bits(self) -> u128 {
                self as u128
            }
        }
    )*};
}

rust_integers!(
    i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize
);
