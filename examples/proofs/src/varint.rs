//! LEB128, the variable-length integers of Protocol Buffers and WebAssembly.

use z3_dsl_verify::{property, symbolic};

/// Writes seven bits to a byte, and returns how many bytes that took.
#[symbolic]
pub fn encode(mut value: u64, out: &mut [u8]) -> usize {
    let mut len = 0;
    while value >= 0x80 {
        out[len] = value as u8 | 0x80;
        value >>= 7;
        len += 1;
    }
    out[len] = value as u8;
    len + 1
}

/// Returns the value and its length, unless it is cut off or too large.
#[symbolic]
pub fn decode(bytes: &[u8]) -> Option<(u64, usize)> {
    let mut value = 0;
    for (index, &byte) in bytes.iter().enumerate() {
        if index == 9 && byte > 1 {
            return None;
        }
        value |= u64::from(byte & 0x7F) << (7 * index);
        if byte < 0x80 {
            return Some((value, index + 1));
        }
    }
    None
}

#[property]
pub fn every_value_round_trips(value: u64) {
    let mut buffer = [0; 10];
    let len = encode(value, &mut buffer);
    assert_eq!(decode(&buffer[..len]), Some((value, len)));
}

#[property]
pub fn decoding_never_panics(bytes: [u8; 16], len: usize) {
    if let Some((_, used)) = bytes.get(..len).and_then(decode) {
        assert!(used <= len);
    }
}
