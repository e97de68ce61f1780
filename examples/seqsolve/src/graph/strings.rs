//! Concatenations, substrings, lengths, equations, and conversions to and from integers.

use z3_dsl::BigInt;

use super::{Graph, Id, Op};
use crate::limits::MAX_MODEL_LETTERS;
use crate::run::deeper;
use crate::text::MAX_LETTER;

/// A concatenation with more parts stays whole inside another, so that a chain of them is not
/// quadratic.
const MAX_FLATTENED_PARTS: usize = 512;
/// A substring is narrowed to the parts that it covers, if there are at most this many.
const MAX_NARROWED_PARTS: usize = 16;

impl Graph {
    pub(crate) fn text(&mut self, text: &[u32]) -> Id {
        self.node(Op::Text(text.into()), &[])
    }

    pub(crate) fn parts(&self, string: Id) -> Vec<Id> {
        match self.op(string) {
            Op::Concat if self.operands(string).len() <= MAX_FLATTENED_PARTS => {
                self.operands(string).to_vec()
            }
            _ if string == Id::EMPTY => Vec::new(),
            _ => vec![string],
        }
    }

    pub(crate) fn concat(&mut self, strings: &[Id]) -> Id {
        let (mut parts, mut letters) = (Vec::new(), Vec::new());
        for part in strings
            .iter()
            .flat_map(|&string| self.parts(string))
            .collect::<Vec<_>>()
        {
            match self.op(part) {
                Op::Text(text)
                    if letters.len() + text.len() <= MAX_MODEL_LETTERS && !self.is_full() =>
                {
                    letters.extend_from_slice(text);
                }
                _ => {
                    parts.extend([self.text(&letters), part]);
                    letters.clear();
                }
            }
        }
        parts.push(self.text(&letters));
        parts.retain(|&part| part != Id::EMPTY);
        match parts[..] {
            [] => Id::EMPTY,
            [only] => only,
            _ => self.node(Op::Concat, &parts),
        }
    }

    pub(crate) fn length(&mut self, string: Id) -> Id {
        if let Some(&known) = self.lengths.get(&string) {
            return known;
        }
        let length = deeper(|| self.simple_length(string));
        let length = length.unwrap_or_else(|| self.node(Op::Length, &[string]));
        self.lengths.insert(string, length);
        length
    }

    /// The length in terms of the operands, where that takes no new case split.
    fn simple_length(&mut self, string: Id) -> Option<Id> {
        match self.op(string) {
            Op::Text(text) => Some(self.number(text.len())),
            Op::Concat => {
                let lengths: Vec<_> = self
                    .operands(string)
                    .iter()
                    .map(|&part| self.length(part))
                    .collect();
                Some(self.sum(lengths.into_iter().map(|length| self.linear(length)).sum()))
            }
            Op::Ite => {
                let [condition, then, otherwise] = self.split(string);
                let (then, otherwise) = (self.length(then), self.length(otherwise));
                Some(self.ite(condition, then, otherwise))
            }
            Op::Substring => {
                let [whole, start, count] = self.split(string);
                let size = self.length(whole);
                let rest = self.subtract(size, start);
                if !self.proves_at_most(Id::ZERO, start) {
                    return None;
                }
                [(count, rest), (rest, count)]
                    .into_iter()
                    .find_map(|(less, more)| {
                        (self.proves_at_most(Id::ZERO, less) && self.proves_at_most(less, more))
                            .then_some(less)
                    })
            }
            Op::Replace | Op::ReplaceAll => {
                let [whole, pattern, result] = self.split(string).map(|part| self.length(part));
                (pattern == result).then_some(whole)
            }
            _ => None,
        }
    }

    pub(crate) fn substring(&mut self, string: Id, start: Id, count: Id) -> Id {
        let size = self.length(string);
        if self.proves_at_most(count, Id::ZERO)
            || self.proves_less(start, Id::ZERO)
            || self.proves_at_most(size, start)
        {
            return Id::EMPTY;
        }
        if start == Id::ZERO && self.proves_at_most(size, count) {
            return string;
        }
        if let (Some(text), Some(start), Some(count)) = (
            self.as_text(string),
            self.as_number(start),
            self.as_number(count),
        ) {
            let amount = |number: &BigInt| {
                usize::try_from(number).unwrap_or(if *number < BigInt::ZERO {
                    0
                } else {
                    usize::MAX
                })
            };
            let rest = text
                .get(amount(start)..)
                .filter(|_| *start >= BigInt::ZERO)
                .unwrap_or_default();
            return self.text(&rest[..rest.len().min(amount(count))]);
        }
        if let parts @ [first, .., last] = &self.parts(string)[..]
            && parts.len() <= MAX_NARROWED_PARTS
        {
            let (first_size, last_size) = (self.length(*first), self.length(*last));
            if self.proves_at_most(first_size, start) {
                let (rest, start) = (self.concat(&parts[1..]), self.subtract(start, first_size));
                return self.substring(rest, start, count);
            }
            let (end, last_start) = (self.add(start, count), self.subtract(size, last_size));
            if self.proves_at_most(end, last_start) {
                let rest = self.concat(&parts[..parts.len() - 1]);
                return self.substring(rest, start, count);
            }
        }
        self.node(Op::Substring, &[string, start, count])
    }

    /// All of a string from `start` on.
    pub(crate) fn suffix_from(&mut self, string: Id, start: Id) -> Id {
        let size = self.length(string);
        let count = self.subtract(size, start);
        self.substring(string, start, count)
    }

    pub(crate) fn is_empty(&mut self, string: Id) -> Id {
        let length = self.length(string);
        self.exactly(length, 0)
    }

    pub(crate) fn equal(&mut self, a: Id, b: Id) -> Id {
        if a == b {
            return Id::TRUE;
        }
        let mut sides = [self.parts(a), self.parts(b)];
        for from_back in [true, false] {
            // Each turn leaves the end that it trims at the back of the lists.
            if self.trim(&mut sides, from_back).is_none() {
                return Id::FALSE;
            }
            for side in &mut sides {
                side.reverse();
            }
        }
        let [a, b] = sides.map(|side| self.concat(&side));
        let (a, b) = (a.min(b), a.max(b));
        if a == Id::EMPTY {
            return self.is_empty(b);
        }
        let (a_size, b_size) = (self.length(a), self.length(b));
        if self.proves_less(a_size, b_size) || self.proves_less(b_size, a_size) {
            return Id::FALSE;
        }
        for (choice, other) in [(a, b), (b, a)] {
            if self.as_text(other).is_some()
                && let Some(by_cases) =
                    self.test_branches(choice, |this, branch| this.equal(branch, other))
            {
                return by_cases;
            }
        }
        self.node(Op::Equal, &[a, b])
    }

    /// Removes what is the same at the backs of both lists. Gives `None` if two letters differ there.
    fn trim(&mut self, sides: &mut [Vec<Id>; 2], from_back: bool) -> Option<()> {
        while let [Some(&a), Some(&b)] = [sides[0].last(), sides[1].last()] {
            let mut rests = [Id::EMPTY; 2];
            if a != b {
                let (Some(a), Some(b)) = (self.as_text(a), self.as_text(b)) else {
                    break;
                };
                let size = a.len().min(b.len());
                let [a, b] = [&a, &b].map(|text| {
                    let (front, back) =
                        text.split_at(if from_back { text.len() - size } else { size });
                    if from_back {
                        (back, front)
                    } else {
                        (front, back)
                    }
                });
                (a.0 == b.0).then_some(())?;
                rests = [self.text(a.1), self.text(b.1)];
            }
            for (side, rest) in sides.iter_mut().zip(rests) {
                side.pop();
                side.extend((rest != Id::EMPTY).then_some(rest));
            }
        }
        Some(())
    }

    /// The condition that `part` is what `string` has from `start` on, or that both are empty.
    pub(crate) fn occurs_at(&mut self, string: Id, part: Id, start: Id) -> Id {
        let size = self.length(part);
        let there = self.substring(string, start, size);
        self.equal(there, part)
    }

    pub(crate) fn ends_with(&mut self, string: Id, suffix: Id) -> Id {
        let (size, suffix_size) = (self.length(string), self.length(suffix));
        let start = self.subtract(size, suffix_size);
        self.occurs_at(string, suffix, start)
    }

    pub(crate) fn code_of(&mut self, string: Id) -> Id {
        match (self.op(string), self.as_text(string).as_deref()) {
            (_, Some(&[letter])) => self.number(letter),
            (_, Some(_)) => Id::MINUS_ONE,
            (Op::FromCode, _) => {
                let code = self.operand(string, 0);
                let is_letter = self.within(code, 0, MAX_LETTER);
                self.ite(is_letter, code, Id::MINUS_ONE)
            }
            _ => self.node(Op::ToCode, &[string]),
        }
    }

    pub(crate) fn letter_with_code(&mut self, code: Id) -> Id {
        match self.as_number(code).map(u32::try_from) {
            Some(Ok(letter @ ..=MAX_LETTER)) => self.text(&[letter]),
            Some(_) => Id::EMPTY,
            None => self.node(Op::FromCode, &[code]),
        }
    }

    /// `str.to_int`.
    pub(crate) fn value_of_numeral(&mut self, string: Id) -> Id {
        match self.op(string) {
            Op::Text(text) => self.number(numeral_value(text)),
            Op::FromInt => {
                let number = self.operand(string, 0);
                let is_natural = self.at_least(number, 0);
                self.ite(is_natural, number, Id::MINUS_ONE)
            }
            _ => self.node(Op::ToInt, &[string]),
        }
    }

    /// `str.from_int`.
    pub(crate) fn numeral(&mut self, number: Id) -> Id {
        match self.as_number(number) {
            Some(number) if *number < BigInt::ZERO => Id::EMPTY,
            Some(number) => self.text(
                &number
                    .to_string()
                    .chars()
                    .map(u32::from)
                    .collect::<Vec<_>>(),
            ),
            None => self.node(Op::FromInt, &[number]),
        }
    }
}

/// What `str.to_int` gives.
pub(crate) fn numeral_value(text: &[u32]) -> BigInt {
    let digit = |&letter: &u32| u8::try_from(letter).ok().filter(u8::is_ascii_digit);
    let digits: Option<Vec<_>> = text.iter().map(digit).collect();
    let number = digits.and_then(|digits| BigInt::parse_bytes(&digits, 10));
    number.unwrap_or_else(|| (-1).into())
}
