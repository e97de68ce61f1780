//! Functions with a bug each. A test here passes when its property is refuted.

use z3_dsl_verify::{assume, property, symbolic};

use crate::date::Date;
use crate::varint;

#[symbolic]
fn midpoint(low: u32, high: u32) -> u32 {
    (low + high) >> 1
}

#[property]
#[should_panic(expected = "attempt to add with overflow")]
pub fn the_midpoint_is_between(low: u32, high: u32) {
    assume!(low <= high);
    assert!((low..=high).contains(&midpoint(low, high)));
}

/// It forgets that the tenth byte must be the last.
#[symbolic]
fn decode_varint(bytes: &[u8]) -> Option<u64> {
    let mut value = 0;
    for (index, &byte) in bytes.iter().enumerate() {
        value |= u64::from(byte & 0x7F) << (7 * index);
        if byte < 0x80 {
            return Some(value);
        }
    }
    None
}

#[property]
#[should_panic(expected = "attempt to shift left with overflow")]
pub fn decoding_agrees_on_valid_input(bytes: [u8; 12]) {
    let decoded = decode_varint(&bytes);
    assert!(varint::decode(&bytes).is_none_or(|(value, _)| decoded == Some(value)));
}

/// It forgets the leap day.
#[symbolic]
fn a_year_later(date: Date) -> Date {
    Date {
        year: date.year + 1,
        ..date
    }
}

#[property]
#[should_panic(expected = "month: 2, day: 29")]
pub fn every_date_has_an_anniversary(date: Date) {
    assume!(date.is_valid() && date.year < 9999);
    assert!(a_year_later(date).is_valid());
}

/// Adds numbers of two limbs, low limb first, and gives the carry too. It forgets that adding the
/// low limbs' carry can carry again, which one random pair in 2^65 shows.
#[symbolic]
pub fn add_limbs(a: [u64; 2], b: [u64; 2]) -> ([u64; 2], bool) {
    let (low, carry) = a[0].overflowing_add(b[0]);
    let (high, overflows) = a[1].overflowing_add(b[1]);
    ([low, high.wrapping_add(carry.into())], overflows)
}

/// Whether [`add_limbs`] agrees with `u128`.
#[symbolic]
pub fn adds_correctly(a: [u64; 2], b: [u64; 2]) -> bool {
    let join = |[low, high]: [u64; 2]| u128::from(high) << 64 | u128::from(low);
    let (sum, overflows) = add_limbs(a, b);
    (join(sum), overflows) == join(a).overflowing_add(join(b))
}

#[property]
#[should_panic(expected = "is refuted")]
pub fn limbs_add_like_one_number(a: [u64; 2], b: [u64; 2]) {
    assert!(adds_correctly(a, b));
}
