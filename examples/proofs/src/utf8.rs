//! UTF-8.

use z3_dsl_verify::{property, symbolic};

/// The bytes of a character, and how many of them count.
#[symbolic]
pub fn encode(character: char) -> ([u8; 4], usize) {
    let code = u32::from(character);
    let tail = |shift: u32| 0x80 | (code >> shift) as u8 & 0x3F;
    match code {
        0..0x80 => ([code as u8, 0, 0, 0], 1),
        0x80..0x800 => ([0xC0 | (code >> 6) as u8, tail(0), 0, 0], 2),
        0x800..0x1_0000 => ([0xE0 | (code >> 12) as u8, tail(6), tail(0), 0], 3),
        _ => ([0xF0 | (code >> 18) as u8, tail(12), tail(6), tail(0)], 4),
    }
}

/// The first character and its length, if the bytes start with a valid one.
#[symbolic]
pub fn decode(bytes: &[u8]) -> Option<(char, usize)> {
    const LEAST: [u32; 5] = [0, 0, 0x80, 0x800, 0x1_0000];
    let (&first, rest) = bytes.split_first()?;
    let len = match first.leading_ones() {
        0 => return Some((first.into(), 1)),
        len @ 2..=4 => len as usize,
        _ => return None,
    };
    let mut code = u32::from(first & (0x7F >> len));
    for byte in rest.get(..len - 1)? {
        if byte & 0xC0 != 0x80 {
            return None;
        }
        code = code << 6 | u32::from(byte & 0x3F);
    }
    char::from_u32(code)
        .filter(|_| code >= LEAST[len])
        .map(|character| (character, len))
}

#[property]
pub fn every_character_round_trips(character: char) {
    let (bytes, len) = encode(character);
    assert_eq!(
        decode(&bytes[..len]),
        Some((character, character.len_utf8()))
    );
}

#[property]
pub fn only_the_shortest_form_is_accepted(bytes: [u8; 4]) {
    if let Some((character, len)) = decode(&bytes) {
        assert_eq!(encode(character).0[..len], bytes[..len]);
    }
}
