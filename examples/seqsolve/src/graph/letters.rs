//! The letter at a position of a string, as an integer.

use super::{Graph, Id, Op};
use crate::automata::Letters;

/// A literal up to this length is a table in which the arithmetic can look up any position.
const MAX_TABLE_LETTERS: usize = 64;

impl Graph {
    /// The code of a letter. It means nothing if the position is outside the string.
    pub(crate) fn letter(&mut self, mut string: Id, mut position: Id) -> Id {
        while *self.op(string) == Op::Substring {
            position = self.add(position, self.operand(string, 1));
            string = self.operand(string, 0);
        }
        match (self.as_text(string), self.as_number(position)) {
            (Some(text), Some(position)) => {
                let letter = usize::try_from(position)
                    .ok()
                    .and_then(|position| text.get(position));
                self.number(letter.copied().unwrap_or_default())
            }
            (Some(text), None) if text.len() <= MAX_TABLE_LETTERS => {
                let first = self.number(text.first().copied().unwrap_or_default());
                (1..text.len()).fold(first, |earlier, index| {
                    let (is_reached, letter) =
                        (self.at_least(position, index), self.number(text[index]));
                    self.ite(is_reached, letter, earlier)
                })
            }
            _ => self.node(Op::Letter, &[string, position]),
        }
    }

    /// The condition that a string has a letter at a position.
    pub(crate) fn has_position(&mut self, string: Id, position: Id) -> Id {
        let length = self.length(string);
        self.between(Id::ZERO, position, length)
    }

    /// The condition that the letter at a position inside a string is in a set.
    pub(crate) fn letter_is_in(&mut self, string: Id, position: Id, letters: &Letters) -> Id {
        let letter = self.letter(string, position);
        let ranges: Vec<_> = letters
            .ranges()
            .iter()
            .map(|&(first, last)| self.within(letter, first, last))
            .collect();
        self.or(&ranges)
    }

    /// The condition that two strings have the same letter at a position inside both.
    pub(crate) fn same_letter(&mut self, strings: [Id; 2], position: Id) -> Id {
        let [a, b] = strings.map(|string| self.letter(string, position));
        self.same_number(a, b)
    }
}
