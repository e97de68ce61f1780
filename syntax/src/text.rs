//! How SMT-LIB writes strings and symbols.

use std::fmt::Write;

/// The last character of SMT-LIB's alphabet.
pub const MAX_CHARACTER: u32 = 0x2_FFFF;

/// Whether a symbol can have this character without being put between bars.
#[must_use]
pub fn is_symbol_character(character: char) -> bool {
    character.is_ascii_alphanumeric() || "~!@$%^&*_-+=<>.?/".contains(character)
}

/// Whether the name is a symbol without bars. It may still be a reserved word.
#[must_use]
pub fn is_simple_symbol(name: &str) -> bool {
    name.chars().all(is_symbol_character) && name.starts_with(|first: char| !first.is_ascii_digit())
}

/// Writes code points in printable ASCII, with `\u{..}` for the rest and for a backslash.
#[must_use]
pub fn escape(code_points: impl IntoIterator<Item = u32>) -> String {
    let mut escaped = String::new();
    for code in code_points {
        match char::from_u32(code) {
            Some(plain @ ' '..='~') if plain != '\\' => escaped.push(plain),
            // Writing to a `String` cannot fail.
            _ => _ = write!(escaped, "\\u{{{code:x}}}"),
        }
    }
    escaped
}

/// Writes code points as a string literal, with its quotes.
#[must_use]
pub fn quote(code_points: impl IntoIterator<Item = u32>) -> String {
    format!("\"{}\"", escape(code_points).replace('"', "\"\""))
}

/// Reads the `\uXXXX` and `\u{X}` escapes in the content of a string literal.
///
/// A backslash that starts no escape stands for itself, and so does one whose code is above
/// `largest`.
#[must_use]
pub fn unescape(mut content: &str, largest: u32) -> Vec<u32> {
    let mut code_points = Vec::new();
    while let Some(first) = content.chars().next() {
        let plain = (first.into(), &content[first.len_utf8()..]);
        let (code, rest) = leading_escape(content, largest).unwrap_or(plain);
        code_points.push(code);
        content = rest;
    }
    code_points
}

/// Returns the code of the escape that `text` starts with, and the text after it.
#[must_use]
pub fn leading_escape(text: &str, largest: u32) -> Option<(u32, &str)> {
    let text = text.strip_prefix("\\u")?;
    let (digits, rest) = match text.strip_prefix('{') {
        Some(inside) => {
            let most_digits = largest.checked_ilog(16)? as usize + 1;
            let mut bytes = inside.bytes().take(most_digits + 1);
            let end = bytes.position(|byte| byte == b'}')?;
            (&inside[..end], &inside[end + 1..])
        }
        None => text.split_at_checked(4)?,
    };
    let code = u32::from_str_radix(digits, 16).ok()?;
    (!digits.starts_with('+') && code <= largest).then_some((code, rest))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn escaping_is_undone_by_unescaping() {
        let codes = [
            0,
            0x22,
            0x5C,
            0x75,
            0x7B,
            0x34,
            0x7D,
            0xE9,
            0xD800,
            MAX_CHARACTER,
        ];
        assert_eq!(unescape(&escape(codes), MAX_CHARACTER), codes);
        assert_eq!(quote([0x22, 0x5C, 0x41]), r#""""\u{5c}A""#);
    }

    #[test]
    fn what_is_no_escape_stands_for_itself() {
        for text in [
            r"\n",
            r"\u{}",
            r"\u12",
            r"\u{30000}",
            r"\u{000041}",
            r"\u+041",
            r"\u123é",
        ] {
            let own: Vec<u32> = text.chars().map(u32::from).collect();
            assert_eq!(unescape(text, MAX_CHARACTER), own, "{text}");
        }
    }
}
