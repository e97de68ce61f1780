//! Decoding a file's bytes to text.

const BYTE_ORDER_MARK: char = '\u{feff}';

/// The text of a file in UTF-8 or UTF-16, with `\n` for every line end.
///
/// Bytes of a legacy code page become U+FFFD. That is never a cell, so it is harmless in a title
/// and a fault in a puzzle.
pub(super) fn text(bytes: &[u8]) -> String {
    let text = match bytes {
        // Without a byte-order mark, UTF-16 is recognized by the zero byte in its first character.
        [0xff, 0xfe, ..] | [1..=0x7f, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..=0x7f, ..] => utf16(bytes, u16::from_be_bytes),
        _ => String::from_utf8_lossy(bytes).into_owned(),
    };
    // Concatenated files have byte-order marks in the middle too.
    text.replace(BYTE_ORDER_MARK, "")
        .replace("\r\n", "\n")
        .replace('\r', "\n")
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let (pairs, odd_byte) = bytes.as_chunks();
    let units: Vec<u16> = pairs.iter().copied().map(unit).collect();
    let mut text = String::from_utf16_lossy(&units);
    if !odd_byte.is_empty() {
        text.push(char::REPLACEMENT_CHARACTER);
    }
    text
}
