//! SMT-LIB's string literals.

/// A literal in printable ASCII.
pub(super) fn quote(code_points: impl IntoIterator<Item = u32>) -> String {
    let mut literal = String::from('"');
    for code in code_points {
        match char::from_u32(code) {
            Some('"') => literal.push_str("\"\""),
            Some(plain @ ' '..='~') if plain != '\\' => literal.push(plain),
            _ => literal.extend(["\\u{", &format!("{code:x}"), "}"]),
        }
    }
    literal.push('"');
    literal
}

/// The code points of what stands between a literal's quotes.
///
/// An escape for more than `largest` is no escape, and stands for its own characters.
pub(super) fn unquote(content: &str, largest: u32) -> Vec<u32> {
    let content = content.replace("\"\"", "\"");
    let (mut code_points, mut rest) = (Vec::new(), content.as_str());
    while let Some(first) = rest.chars().next() {
        let (code, length) = escape(rest, largest).unwrap_or((first.into(), first.len_utf8()));
        code_points.push(code);
        rest = &rest[length..];
    }
    code_points
}

/// The value and length of the `\uXXXX` or `\u{X}` that `text` starts with.
fn escape(text: &str, largest: u32) -> Option<(u32, usize)> {
    let rest = text.strip_prefix("\\u")?;
    let (digits, length) = match rest.strip_prefix('{') {
        Some(rest) => {
            let most_digits = largest.ilog(16) as usize + 1;
            let end = rest.bytes().take(most_digits + 1).position(|b| b == b'}')?;
            (&rest[..end], end + 4)
        }
        None => (rest.get(..4)?, 6),
    };
    let code = u32::from_str_radix(digits, 16).ok()?;
    (!digits.starts_with('+') && code <= largest).then_some((code, length))
}
