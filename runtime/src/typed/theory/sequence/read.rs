//! Reading strings that a model has evaluated.

use z3_dsl_syntax::text::unescape;

use crate::error::{Error, Result};
use crate::ffi::{Node, sequence};
use crate::typed::theory::numbers::numeral;
use crate::typed::theory::sorts::Int;
use crate::untyped::values::{not_a_value, parts};

/// The character codes of a string value.
pub(crate) fn codes_of(value: &Node) -> Result<Vec<u32>> {
    let mut codes = Vec::new();
    for part in parts(value)? {
        let part = if part.is_string_literal() {
            part
        } else {
            part.simplify()?
        };
        append_codes(&part, &mut codes)?;
    }
    Ok(codes)
}

/// The text of a string value. Z3's characters include the surrogates, which are errors.
pub(crate) fn string_of(value: &Node) -> Result<String> {
    let character = |code| {
        char::from_u32(code).ok_or_else(|| Error::OutOfRange {
            value: format!("the surrogate U+{code:X}"),
            target: "String".to_owned(),
        })
    };
    codes_of(value)?.into_iter().map(character).collect()
}

/// Appends the characters of a literal. Z3's text for it can be ambiguous, so a decoding is
/// accepted only if it builds the same literal again. Otherwise each half is decoded separately,
/// since a single character is never ambiguous.
fn append_codes(literal: &Node, codes: &mut Vec<u32>) -> Result<()> {
    if !literal.is_string_literal() {
        return Err(not_a_value(literal));
    }
    let text = literal.escaped_string()?;
    let reading = unescape(&text, crate::typed::theory::sorts::Str::MAX_CHAR.into());
    if !text.contains('\\') || sequence::string(reading.iter().copied())? == *literal {
        codes.extend(reading);
        return Ok(());
    }
    let length = sequence::length(literal)?.simplify()?.as_i64();
    let length = length
        .filter(|&length| length > 1)
        .ok_or_else(|| not_a_value(literal))?;
    for (start, count) in [(0, length / 2), (length / 2, length - length / 2)] {
        let [start, count] = [start, count].map(|number| numeral::<Int>(&number));
        let half = sequence::extract(literal, start.node(), count.node())?;
        append_codes(&half.simplify()?, codes)?;
    }
    Ok(())
}
