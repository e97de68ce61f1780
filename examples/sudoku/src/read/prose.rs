//! Tells titles, headings and CSV headers from puzzles that are broken.
//!
//! Prose is skipped without a message, so a doubtful line counts as a broken puzzle instead.

use super::cells::BLANKS;

/// Whether a line that is no row or puzzle was not meant as one either.
pub(super) fn is_prose(tokens: &[&str]) -> bool {
    let (cells, others): (Vec<&str>, Vec<&str>) =
        tokens.iter().partition(|token| looks_like_cells(token));
    let cell_count: usize = cells.iter().map(|token| token.chars().count()).sum();
    let has_label = others
        .iter()
        .any(|token| is_word(token) || is_date_or_time(token));
    let is_serial_number = tokens.len() == 1 && cell_count <= 3;
    cell_count == 0 || is_serial_number || has_label && cell_count < 9
}

/// Whether a token is mostly digits and blanks, counting blanks that the reader does not take.
pub(super) fn looks_like_cells(token: &str) -> bool {
    let length = token.chars().count();
    let mostly =
        |wanted: fn(char) -> bool| 3 * token.chars().filter(|&c| wanted(c)).count() >= 2 * length;
    let plain = |c: char| c.is_numeric() || BLANKS.contains(&c) || "xX?-·".contains(c);
    if is_date_or_time(token) || token.chars().all(|c| c == '-') {
        return false;
    }
    // Large puzzles have letters, as words do, but words are short and lack digits and blanks.
    mostly(plain)
        || length >= 12
            && token.contains(plain)
            && mostly(|c| c.is_ascii_uppercase() || c.is_ascii_digit() || BLANKS.contains(&c))
        || length >= 72
            && token
                .chars()
                .filter(|c| c.is_ascii_alphanumeric() || BLANKS.contains(c))
                .count()
                + 4
                >= length
}

fn is_word(token: &str) -> bool {
    token.chars().filter(|c| c.is_alphabetic()).count() >= 2
}

fn is_date_or_time(token: &str) -> bool {
    let parts: Vec<_> = token
        .trim_end_matches('Z')
        .split(['-', '/', ':', 'T', '+'])
        .collect();
    let is_number =
        |part: &&str| (1..=4).contains(&part.len()) && part.bytes().all(|b| b.is_ascii_digit());
    (2..=8).contains(&parts.len()) && parts.iter().all(is_number)
}
