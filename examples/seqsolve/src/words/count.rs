//! Refuting an equation by counting letters and short patterns on its two sides.

use super::facts::Facts;
use super::linear::{Linear, Unknown};
use super::state::Failure;
use super::word::{Pair, Token, alphabet};

const MAX_PATTERN: usize = 3;
/// Counting patterns takes time quadratic in the size of the equation.
const MAX_PATTERN_TOKENS: usize = 200;
/// The most comparisons spent on one equation for letters, or for the pieces of a constant.
const MAX_COMPARISONS: usize = 1 << 22;

/// Compares the sides letter by letter. Gives an equation between exponents, if one follows.
pub(super) fn letters(pair: &Pair, facts: &Facts) -> Result<Option<Linear>, Failure> {
    let letters = alphabet([pair]).into_iter();
    for letter in letters.take(MAX_COMPARISONS / pair.size()) {
        let excess = pair.excess(Some(letter));
        if facts.rule_out_zero(&excess) {
            return Err(Failure::Conflict);
        }
        let excess = excess.reduced();
        let is_exponent = |unknown| matches!(unknown, Unknown::Exponent(_));
        let can_be_solved = |unknown| excess.coefficient(unknown).abs() == 1;
        if excess.unknowns().all(is_exponent) && excess.unknowns().any(can_be_solved) {
            return Ok(Some(excess));
        }
    }
    Ok(None)
}

/// Whether some pattern must occur more often in `rich` than it can in `poor`.
///
/// Neither has powers, and `rich` has each variable at least as often as `poor`, so that the
/// occurrences inside variables can be left out.
pub(super) fn has_surplus_pattern(rich: &[Token], poor: &[Token]) -> bool {
    if rich.len() + poor.len() > MAX_PATTERN_TOKENS {
        return false;
    }
    (2..=MAX_PATTERN).any(|size| {
        let is_constant = |window: &&[Token]| window.iter().all(|token| token.letter().is_some());
        rich.windows(size).filter(is_constant).any(|pattern| {
            let certain = rich.windows(size).filter(|window| *window == pattern);
            certain.count() > possible_occurrences(pattern, poor)
        })
    })
}

/// An upper bound for the occurrences of `pattern` that do not lie inside one variable.
fn possible_occurrences(pattern: &[Token], word: &[Token]) -> usize {
    let starting_at = |index: usize| match word[index] {
        Token::Var(_) => (1..pattern.len())
            .filter(|&inside| can_begin_with(&word[index + 1..], &pattern[inside..]))
            .count(),
        _ => usize::from(can_begin_with(&word[index..], pattern)),
    };
    (0..word.len()).map(starting_at).sum()
}

fn can_begin_with(word: &[Token], pattern: &[Token]) -> bool {
    match word.iter().zip(pattern).find(|(a, b)| a != b) {
        Some((token, _)) => token.letter().is_none(),
        None => word.len() >= pattern.len(),
    }
}

/// Whether `constant` has only letters, and lacks the runs of letters in `word` in their order.
pub(super) fn lacks_pieces(constant: &[Token], word: &[Token]) -> bool {
    let is_constant = constant.iter().all(|token| token.letter().is_some());
    if !is_constant || constant.len().saturating_mul(word.len()) > MAX_COMPARISONS {
        return false;
    }
    let mut rest = constant;
    let pieces = word.split(|token| token.letter().is_none());
    for piece in pieces.filter(|piece| !piece.is_empty()) {
        match rest.windows(piece.len()).position(|window| window == piece) {
            Some(start) => rest = &rest[start + piece.len()..],
            None => return true,
        }
    }
    false
}
