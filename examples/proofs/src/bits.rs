//! Bit tricks, against what they stand for.

use z3_dsl_verify::{assume, property, symbolic};

/// Counts the set bits in parallel.
#[symbolic]
pub fn population(mut x: u32) -> u32 {
    x -= (x >> 1) & 0x5555_5555;
    x = (x & 0x3333_3333) + ((x >> 2) & 0x3333_3333);
    x = (x + (x >> 4)) & 0x0F0F_0F0F;
    x.wrapping_mul(0x0101_0101) >> 24
}

/// Whether any of the eight bytes is zero.
#[symbolic]
pub fn has_zero_byte(word: u64) -> bool {
    word.wrapping_sub(0x0101_0101_0101_0101) & !word & 0x8080_8080_8080_8080 != 0
}

/// The mean, rounded down, with no wider type.
#[symbolic]
pub fn mean(a: u64, b: u64) -> u64 {
    (a & b) + ((a ^ b) >> 1)
}

/// Rounds up to a multiple of `alignment`, which is a power of two.
#[symbolic]
pub fn align_up(address: usize, alignment: usize) -> Option<usize> {
    Some(address.checked_add(alignment - 1)? & !(alignment - 1))
}

#[property]
pub fn population_counts_ones(x: u32) {
    assert_eq!(population(x), x.count_ones());
}

#[property]
pub fn a_zero_byte_is_seen(word: u64) {
    assert_eq!(has_zero_byte(word), word.to_le_bytes().contains(&0));
}

#[property]
pub fn the_mean_is_exact(a: u64, b: u64) {
    assert_eq!(u128::from(mean(a, b)), (u128::from(a) + u128::from(b)) >> 1);
}

#[property]
pub fn aligning_moves_up_by_the_least(address: usize, alignment: usize) {
    assume!(alignment.is_power_of_two());
    if let Some(aligned) = align_up(address, alignment) {
        assert!(aligned & (alignment - 1) == 0 && aligned - address < alignment);
    }
}
