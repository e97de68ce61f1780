//! What SMT-LIB's functions give on integers and strings.

use z3_dsl::BigInt;

use crate::error::within;
use crate::limits::MAX_MODEL_LETTERS;
use crate::text::MAX_LETTER;
use crate::{Operator, Result};

/// The result of an operator from integers to an integer.
pub(crate) fn arithmetic(operator: Operator, numbers: &[&BigInt]) -> Option<BigInt> {
    let magnitude = |number: &BigInt| BigInt::from(number.magnitude().clone());
    Some(match (operator, numbers) {
        (Operator::Add, _) => numbers.iter().copied().sum(),
        (Operator::Multiply, _) => numbers.iter().copied().product(),
        (Operator::Subtract, &[only]) => -only,
        (Operator::Subtract, &[first, ref rest @ ..]) => {
            first - rest.iter().copied().sum::<BigInt>()
        }
        (Operator::Abs, &[only]) => magnitude(only),
        (Operator::Div | Operator::Mod, &[dividend, divisor]) if *divisor != BigInt::ZERO => {
            let remainder = (dividend % divisor + magnitude(divisor)) % divisor;
            match operator {
                Operator::Div => (dividend - remainder) / divisor,
                _ => remainder,
            }
        }
        _ => return None,
    })
}

pub(super) fn substring(text: &[u32], start: &BigInt, count: &BigInt) -> Vec<u32> {
    let rest = usize::try_from(start)
        .ok()
        .and_then(|start| text.get(start..));
    let rest = rest.unwrap_or_default();
    let count = count.clone().clamp(BigInt::ZERO, rest.len().into());
    rest[..usize::try_from(count).unwrap_or_default()].to_vec()
}

/// The first place from `start` on at which `pattern` occurs.
pub(super) fn find(text: &[u32], pattern: &[u32], start: usize) -> Option<usize> {
    (start..=text.len()).find(|&index| text[index..].starts_with(pattern))
}

/// Puts `replacement` in place of the first `limit` matches. `next_match` gives the start and the
/// end of the first match from a place on.
pub(super) fn replace(
    text: &[u32],
    replacement: &[u32],
    limit: usize,
    mut next_match: impl FnMut(usize) -> Result<Option<(usize, usize)>>,
) -> Result<Vec<u32>> {
    let (mut result, mut done) = (Vec::new(), 0);
    for _ in 0..limit {
        let Some((start, end)) = next_match(done)? else {
            break;
        };
        result.extend_from_slice(&text[done..start]);
        result.extend_from_slice(replacement);
        within(result.len(), MAX_MODEL_LETTERS, "letters in a string")?;
        done = end;
    }
    result.extend_from_slice(&text[done..]);
    Ok(result)
}

pub(super) fn digit(letter: u32) -> Option<u8> {
    u8::try_from(letter).ok().filter(u8::is_ascii_digit)
}

pub(super) fn to_int(text: &[u32]) -> Option<BigInt> {
    let digits: Vec<_> = text.iter().copied().map(digit).collect::<Option<_>>()?;
    BigInt::parse_bytes(&digits, 10)
}

pub(super) fn from_int(number: &BigInt) -> Vec<u32> {
    if *number < BigInt::ZERO {
        return Vec::new();
    }
    number.to_string().chars().map(u32::from).collect()
}

pub(super) fn from_code(code: &BigInt) -> Vec<u32> {
    let letter = u32::try_from(code).ok().filter(|&code| code <= MAX_LETTER);
    letter.into_iter().collect()
}
