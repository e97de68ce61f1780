//! SMT-LIB's strings, and how they and names are written.

use std::fmt::{self, Write};

use crate::{Error, Result};

pub(crate) const MAX_LETTER: u32 = 0x2ffff;

/// A string of SMT-LIB: code points up to U+2FFFF, surrogates among them.
///
/// It displays as an SMT-LIB literal.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Text(pub(crate) Vec<u32>);

impl Text {
    /// The code points.
    #[must_use]
    pub fn code_points(&self) -> &[u32] {
        &self.0
    }

    /// The same string in Rust, unless it has a surrogate.
    #[must_use]
    pub fn to_rust(&self) -> Option<String> {
        self.0.iter().copied().map(char::from_u32).collect()
    }

    /// Reads the escapes in the content of a literal. A backslash that starts none is itself.
    pub(crate) fn unescape(mut content: &str) -> Result<Self> {
        let mut letters = Vec::new();
        while let Some(first) = content.chars().next() {
            let (letter, size) = match escape(content.as_bytes()) {
                Some(escaped) => escaped,
                None => (letter(first)?, first.len_utf8()),
            };
            letters.push(letter);
            content = &content[size..];
        }
        Ok(Self(letters))
    }
}

fn letter(character: char) -> Result<u32> {
    let code = Some(character.into()).filter(|&code| code <= MAX_LETTER);
    code.ok_or(Error::Character(character))
}

/// The letter and the size of the `\uXXXX` or `\u{X}` with which `text` begins.
fn escape(text: &[u8]) -> Option<(u32, usize)> {
    let (digits, size) = match text.strip_prefix(b"\\u")? {
        [b'{', rest @ ..] => {
            let count = rest.iter().take(6).position(|&byte| byte == b'}')?;
            (&rest[..count], count + 4)
        }
        rest => (rest.get(..4)?, 6),
    };
    let append = |code: u32, digit: &u8| Some(code * 16 + char::from(*digit).to_digit(16)?);
    let code = digits.iter().try_fold(0, append)?;
    (!digits.is_empty() && code <= MAX_LETTER).then_some((code, size))
}

impl TryFrom<&str> for Text {
    type Error = Error;

    fn try_from(text: &str) -> Result<Self> {
        text.chars().map(letter).collect::<Result<_>>().map(Self)
    }
}

impl fmt::Display for Text {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut literal = String::with_capacity(self.0.len());
        for &letter in &self.0 {
            match char::from_u32(letter) {
                Some('"') => literal.push_str("\"\""),
                Some(plain @ ' '..='~') if plain != '\\' => literal.push(plain),
                _ => write!(literal, "\\u{{{letter:x}}}")?,
            }
        }
        write!(formatter, "\"{literal}\"")
    }
}

impl fmt::Debug for Text {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

pub(crate) fn is_symbol_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || b"~!@$%^&*_-+=<>.?/".contains(&byte)
}

/// Displays a name, between bars if it needs them.
pub(crate) struct Name<'a>(pub(crate) &'a str);

impl fmt::Display for Name<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        const RESERVED: [&str; 8] = ["!", "_", "as", "exists", "forall", "let", "match", "par"];
        let unsigned = self.0.strip_prefix('-').unwrap_or(self.0);
        let is_plain = !self.0.is_empty()
            && self.0.bytes().all(is_symbol_byte)
            && !unsigned.starts_with(|first: char| first.is_ascii_digit())
            && !RESERVED.contains(&self.0);
        let bar = if is_plain { "" } else { "|" };
        write!(formatter, "{bar}{}{bar}", self.0)
    }
}
