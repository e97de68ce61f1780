//! A script's text: decoding it, and finding places in it.

use std::borrow::Cow;
use std::fs;
use std::path::Path;

use crate::{Error, Result};

/// A failure at a byte offset in the text.
pub(super) struct Fault {
    pub(super) offset: usize,
    pub(super) message: String,
}

impl Fault {
    pub(super) fn new(offset: usize, message: impl Into<String>) -> Self {
        Self {
            offset,
            message: message.into(),
        }
    }

    pub(super) fn located_in(self, text: &str) -> Error {
        let before = &text[..self.offset];
        let line_start = before.rfind('\n').map_or(0, |newline| newline + 1);
        Error::Smtlib {
            line: before.matches('\n').count() + 1,
            column: before[line_start..].chars().count() + 1,
            message: self.message,
        }
    }
}

/// Drops a byte-order mark, and ends every line with `\n`.
pub(super) fn normalize(text: &str) -> Cow<'_, str> {
    let text = text.strip_prefix('\u{feff}').unwrap_or(text);
    match (text.contains('\r'), text.contains('\n')) {
        (false, _) => text.into(),
        (true, true) => text.replace("\r\n", "\n").into(),
        (true, false) => text.replace('\r', "\n").into(),
    }
}

pub(super) fn read_file(path: &Path) -> Result<String> {
    let bytes = fs::read(path).map_err(|error| Error::Io {
        path: path.to_owned(),
        message: error.to_string(),
    })?;
    decode(&bytes)
}

/// A script starts with an ASCII character, so zero bytes tell the encoding where no mark does.
fn decode(bytes: &[u8]) -> Result<String> {
    let mut text = String::new();
    let is_whole = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [_, 0, 0, 0, ..] => utf32(bytes, u32::from_le_bytes, &mut text),
        [0, 0, _, _, ..] => utf32(bytes, u32::from_be_bytes, &mut text),
        [0xFF, 0xFE, ..] | [_, 0, ..] => utf16(bytes, u16::from_le_bytes, &mut text),
        [0xFE, 0xFF, ..] | [0, _, ..] => utf16(bytes, u16::from_be_bytes, &mut text),
        _ => bytes.utf8_chunks().next().is_none_or(|chunk| {
            text.push_str(chunk.valid());
            chunk.invalid().is_empty()
        }),
    };
    if is_whole {
        return Ok(text);
    }
    let text = normalize(&text);
    let message = "the bytes here are not Unicode text; save the file as UTF-8";
    Err(Fault::new(text.len(), message).located_in(&text))
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16, text: &mut String) -> bool {
    let (units, rest) = bytes.as_chunks();
    let characters = char::decode_utf16(units.iter().copied().map(unit));
    append(characters.map(Result::ok), text) && rest.is_empty()
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32, text: &mut String) -> bool {
    let (units, rest) = bytes.as_chunks();
    append(units.iter().copied().map(unit).map(char::from_u32), text) && rest.is_empty()
}

/// Stops at the first invalid character, and says whether there was none.
fn append(mut characters: impl Iterator<Item = Option<char>>, text: &mut String) -> bool {
    characters.all(|character| character.inspect(|&c| text.push(c)).is_some())
}
