//! SMT-LIB's strings, and how they and names are written.

use std::fmt;

use z3_dsl_syntax::text::{MAX_CHARACTER, is_simple_symbol, quote, unescape};

use crate::{Error, Result};

pub(crate) const MAX_LETTER: u32 = MAX_CHARACTER;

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
    pub(crate) fn unescape(content: &str) -> Result<Self> {
        content
            .chars()
            .try_for_each(|character| letter(character).map(drop))?;
        Ok(Self(unescape(content, MAX_LETTER)))
    }
}

fn letter(character: char) -> Result<u32> {
    let code = Some(character.into()).filter(|&code| code <= MAX_LETTER);
    code.ok_or(Error::Character(character))
}

impl TryFrom<&str> for Text {
    type Error = Error;

    fn try_from(text: &str) -> Result<Self> {
        text.chars().map(letter).collect::<Result<_>>().map(Self)
    }
}

impl fmt::Display for Text {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&quote(self.0.iter().copied()))
    }
}

impl fmt::Debug for Text {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

/// Displays a name, between bars if it needs them.
pub(crate) struct Name<'a>(pub(crate) &'a str);

impl fmt::Display for Name<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        const RESERVED: [&str; 8] = ["!", "_", "as", "exists", "forall", "let", "match", "par"];
        let unsigned = self.0.strip_prefix('-').unwrap_or(self.0);
        let is_plain = is_simple_symbol(self.0)
            && !unsigned.starts_with(|first: char| first.is_ascii_digit())
            && !RESERVED.contains(&self.0);
        let bar = if is_plain { "" } else { "|" };
        write!(formatter, "{bar}{}{bar}", self.0)
    }
}
