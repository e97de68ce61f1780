//! Cutting an equation in two where prefixes of its sides have the same length.

use super::linear::{Linear, Unknown, wide};
use super::word::{Pair, Token, length};

/// The numbers of tokens before the cut, on the left and on the right.
#[derive(Clone, Copy)]
pub(super) struct Cut(usize, usize);

impl Cut {
    /// The cuts whose prefixes have the same length under `value`, next to a variable or a power.
    pub(super) fn candidates(pair: &Pair, value: impl Fn(Unknown) -> i128) -> Vec<Self> {
        let weight = |token: &Token| match token {
            Token::Letter(_) => 1,
            Token::Var(var) => value(Unknown::Length(*var)),
            Token::Power(power) => power.exponent.evaluate(&value) * wide(power.base.len()),
        };
        let between_letters = |word: &[Token], index: usize| {
            let around = &word[index.saturating_sub(1)..word.len().min(index + 1)];
            around.iter().all(|token| token.letter().is_some())
        };
        let [left, right] = &pair.sides;
        let (mut i, mut j, mut lead) = (0, 0, 0);
        let mut cuts = Vec::new();
        loop {
            if i < left.len() && (lead <= 0 || j == right.len()) {
                lead += weight(&left[i]);
                i += 1;
            } else if j < right.len() {
                lead -= weight(&right[j]);
                j += 1;
            }
            if i == left.len() && j == right.len() {
                return cuts;
            }
            if lead == 0 && !(between_letters(left, i) && between_letters(right, j)) {
                cuts.push(Self(i, j));
            }
        }
    }

    /// A cut that is right whatever the lengths are.
    pub(super) fn evident(pair: &Pair) -> Option<Self> {
        // The unknowns get pseudo-random values, under which different expressions rarely agree.
        let scattered = |unknown| {
            let (Unknown::Length(id) | Unknown::Count(id, _) | Unknown::Exponent(id)) = unknown;
            let mixed = (u64::from(id) + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
            i128::from((mixed ^ (mixed >> 29)).wrapping_mul(0xbf58_476d_1ce4_e5b9) >> 32)
        };
        let mut cuts = Self::candidates(pair, scattered).into_iter();
        cuts.find(|cut| cut.gap(pair).as_number() == Some(0))
    }

    /// The difference between the prefixes' lengths. The cut is valid where it is zero.
    pub(super) fn gap(self, pair: &Pair) -> Linear {
        &length(&pair.sides[0][..self.0]) - &length(&pair.sides[1][..self.1])
    }

    /// Leaves the prefixes in `pair`, and gives the suffixes.
    pub(super) fn apply(self, pair: &mut Pair) -> Pair {
        pair.settled = false;
        let [left, right] = &mut pair.sides;
        Pair::new([left.split_off(self.0), right.split_off(self.1)])
    }
}
