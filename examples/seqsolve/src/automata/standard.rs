//! The languages that SMT-LIB's other string functions describe when one operand is fixed.

use z3_dsl::BigInt;

use super::{Automata, Language, Letters, UNBOUNDED};
use crate::run::Stop;

impl Automata {
    /// The strings with a part in the language.
    pub(crate) fn containing(&mut self, part: Language) -> Language {
        self.sequence(&[Language::ALL, part, Language::ALL])
    }

    /// The strings that come before `text` in the lexicographic order.
    pub(crate) fn less_than(&mut self, text: &[u32]) -> Language {
        text.iter()
            .rfold(Language::NONE, |less_than_rest, &letter| {
                let smaller = letter
                    .checked_sub(1)
                    .map_or(Letters::none(), |last| Letters::range(0, last));
                let (smaller, same) = (self.letter(smaller), self.letter(Letters::one(letter)));
                let ways = [
                    Language::EMPTY_STRING,
                    self.concat(smaller, Language::ALL),
                    self.concat(same, less_than_rest),
                ];
                self.union(&ways)
            })
    }

    /// The strings of at least `least` digits.
    pub(crate) fn digits(&mut self, least: u64) -> Language {
        let digit = self.letter(Letters::digits());
        self.repeat(digit, least, UNBOUNDED)
    }

    /// The strings whose `str.to_int` is at least `least`, which is not negative.
    pub(crate) fn numerals_from(&mut self, least: &BigInt) -> Language {
        if *least == BigInt::ZERO {
            return self.digits(1);
        }
        let text: Vec<u32> = least.to_string().chars().map(u32::from).collect();
        let size = text.len() as u64;
        let digit = self.letter(Letters::digits());
        let (as_long, smaller) = (self.repeat(digit, size, size), self.less_than(&text));
        let (nonzero, rest) = (
            self.letter(Letters::range('1'.into(), '9'.into())),
            self.digits(size),
        );
        let ways = [
            self.difference(as_long, smaller),
            self.concat(nonzero, rest),
        ];
        let (zero, significant) = (self.text(&['0'.into()]), self.union(&ways));
        let zeros = self.repeat(zero, 0, UNBOUNDED);
        self.concat(zeros, significant)
    }

    /// The strings whose `str.substr` from `start` with at most `count` letters is in `part`.
    pub(crate) fn with_substring(&mut self, part: Language, start: u64, count: u64) -> Language {
        let mut tails = vec![part];
        if count != UNBOUNDED {
            let (short, full) = (self.of_length(0, count), self.of_length(count, count));
            let full = self.intersection(&[part, full]);
            tails = vec![
                self.intersection(&[part, short]),
                self.concat(full, Language::ALL),
            ];
        }
        let (skipped, tail) = (self.of_length(start, start), self.union(&tails));
        let mut ways = vec![self.concat(skipped, tail)];
        ways.extend(
            self.has_empty_string(part)
                .then(|| self.of_length(0, start)),
        );
        self.union(&ways)
    }

    /// The strings whose `str.substr` from `back` letters before the end, with at most `count`
    /// letters, is in `part`. `back` is not zero.
    pub(crate) fn with_substring_from_end(
        &mut self,
        part: Language,
        back: u64,
        count: u64,
    ) -> Language {
        let (tail, size) = (
            self.with_substring(part, 0, count),
            self.of_length(back, back),
        );
        let tail = self.intersection(&[tail, size]);
        let mut ways = vec![self.concat(Language::ALL, tail)];
        ways.extend(
            self.has_empty_string(part)
                .then(|| self.of_length(0, back - 1)),
        );
        self.union(&ways)
    }

    /// The one string of the language, if its form shows that it has just one, of up to `most` letters.
    pub(crate) fn only_string(
        &mut self,
        language: Language,
        most: u64,
    ) -> Result<Option<Vec<u32>>, Stop> {
        if self.shortest(language) != self.longest(language) || self.longest(language) > most {
            return Ok(None);
        }
        let (mut text, mut state) = (Vec::new(), language);
        while !self.has_empty_string(state) {
            match &*self.transitions(state)? {
                [(letters, next)] if *letters == Letters::one(letters.example()) => {
                    text.push(letters.example());
                    state = *next;
                }
                _ => return Ok(None),
            }
        }
        Ok(Some(text))
    }
}
