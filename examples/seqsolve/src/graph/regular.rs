//! Reading a condition as "this string is in that language", with languages propagated backwards
//! through the functions whose other operands are fixed.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use z3_dsl::BigInt;

use super::{Graph, Id, Op};
use crate::automata::{Language, Letters, Replacement, UNBOUNDED};
use crate::run::{Stop, deeper};
use crate::text::MAX_LETTER;

/// An automaton counts with a state for each value, so larger positions are left to arithmetic.
const MAX_COUNTED: u64 = 1 << 10;

/// A string, and the language that it is in.
pub(crate) type Membership = (Id, Language);

fn counted(number: &BigInt) -> Option<u64> {
    u64::try_from(number)
        .ok()
        .filter(|&number| number <= MAX_COUNTED)
}

impl Graph {
    /// The membership that is equivalent to a Boolean combination of conditions on one string.
    pub(crate) fn as_membership(
        &mut self,
        condition: Id,
        known: &mut FxHashMap<Id, Option<Membership>>,
    ) -> Result<Option<Membership>, Stop> {
        if let Some(&membership) = known.get(&condition) {
            return Ok(membership);
        }
        let membership = match self.op(condition) {
            Op::Not | Op::And | Op::Iff | Op::Ite => {
                deeper(|| self.combine_memberships(condition, known))?
            }
            _ => self.atom_as_membership(condition)?,
        };
        known.insert(condition, membership);
        Ok(membership)
    }

    fn combine_memberships(
        &mut self,
        condition: Id,
        known: &mut FxHashMap<Id, Option<Membership>>,
    ) -> Result<Option<Membership>, Stop> {
        let (mut subject, mut parts) = (None, Vec::new());
        for &operand in self.operands(condition).iter() {
            match self.as_membership(operand, known)? {
                Some((string, language)) if *subject.get_or_insert(string) == string => {
                    parts.push(language);
                }
                _ => return Ok(None),
            }
        }
        let op = self.op(condition).clone();
        let automata = &mut self.automata;
        let language = match op {
            Op::Not => automata.complement(parts[0]),
            Op::And => automata.intersection(&parts),
            _ => {
                let otherwise = parts
                    .get(2)
                    .copied()
                    .unwrap_or_else(|| automata.complement(parts[1]));
                let ways = [
                    automata.intersection(&parts[..2]),
                    automata.difference(otherwise, parts[0]),
                ];
                automata.union(&ways)
            }
        };
        Ok(subject.map(|subject| (subject, language)))
    }

    /// The membership that is equivalent to an atom, on the innermost string possible.
    pub(crate) fn atom_as_membership(&mut self, atom: Id) -> Result<Option<Membership>, Stop> {
        let Some(mut membership) = self.direct_membership(atom) else {
            return Ok(None);
        };
        while let Some(inner) = self.preimage(membership)? {
            membership = inner;
        }
        Ok(Some(membership))
    }

    fn direct_membership(&mut self, atom: Id) -> Option<Membership> {
        match self.op(atom).clone() {
            Op::Member => Some((
                self.operand(atom, 0),
                self.as_language(self.operand(atom, 1))?,
            )),
            Op::Equal => {
                let [a, b] = self.split(atom);
                let (string, text) = [(a, b), (b, a)]
                    .into_iter()
                    .find_map(|(string, text)| Some((string, self.as_text(text)?)))?;
                Some((string, self.automata.text(&text)))
            }
            Op::AtLeast(bound) => self.where_at_least(self.operand(atom, 0), &bound),
            Op::Exactly(number) => {
                let (string, from) = self.where_at_least(self.operand(atom, 0), &number)?;
                let (_, past) = self.where_at_least(self.operand(atom, 0), &(&*number + 1))?;
                Some((string, self.automata.difference(from, past)))
            }
            _ => None,
        }
    }

    /// The strings on which a function to the integers gives at least `bound`.
    fn where_at_least(&mut self, integer: Id, bound: &BigInt) -> Option<Membership> {
        let language = match self.op(integer) {
            Op::Length | Op::ToInt | Op::ToCode | Op::IndexOf if *bound < BigInt::ZERO => {
                Language::ALL
            }
            Op::Length => self.automata.of_length(counted(bound)?, UNBOUNDED),
            Op::ToInt => self.automata.numerals_from(bound),
            Op::ToCode => self
                .automata
                .letter(Letters::range(bound.try_into().ok()?, MAX_LETTER)),
            Op::IndexOf => {
                let [_, pattern, start] = self.split(integer);
                let (pattern, start, bound) = (
                    self.as_text(pattern)?,
                    counted(self.as_number(start)?)?,
                    counted(bound)?,
                );
                let pattern = self.automata.text(&pattern);
                let [found, too_early] = [Some(UNBOUNDED), bound.checked_sub(1)].map(|last| {
                    let skipped =
                        last.map_or(Language::NONE, |last| self.automata.of_length(start, last));
                    self.automata.sequence(&[skipped, pattern, Language::ALL])
                });
                self.automata.difference(found, too_early)
            }
            _ => return None,
        };
        Some((self.operand(integer, 0), language))
    }

    /// An equivalent membership of an operand, if the string's other operands are fixed.
    pub(crate) fn preimage(
        &mut self,
        (string, language): Membership,
    ) -> Result<Option<Membership>, Stop> {
        Ok(match self.op(string) {
            Op::Concat => match &*self.operands(string) {
                [first, rest @ ..] if self.as_text(*first).is_some() => {
                    let prefix = self.as_text(*first).unwrap_or_default();
                    Some((self.concat(rest), self.automata.after(language, &prefix)?))
                }
                [rest @ .., last] if self.as_text(*last).is_some() => {
                    let suffix = self.as_text(*last).unwrap_or_default();
                    Some((self.concat(rest), self.automata.before(language, &suffix)?))
                }
                _ => None,
            },
            Op::Substring => self.substring_preimage(string, language),
            op @ (Op::Replace | Op::ReplaceAll) => {
                let (only_first, [whole, pattern, result]) =
                    (*op == Op::Replace, self.split(string));
                match self.as_text(pattern).zip(self.as_text(result)) {
                    Some((pattern, result)) if !pattern.is_empty() => {
                        let replacement = Rc::new(Replacement {
                            pattern,
                            result,
                            only_first,
                        });
                        Some((whole, self.automata.preimage(language, &replacement, 0)?))
                    }
                    _ => None,
                }
            }
            _ => None,
        })
    }

    fn substring_preimage(&mut self, substring: Id, language: Language) -> Option<Membership> {
        let [whole, start, count] = self.split(substring);
        let size = self.length(whole);
        let rest = self.subtract(size, start);
        let count = if self.proves_at_most(rest, count) {
            UNBOUNDED
        } else {
            counted(self.as_number(count)?)?
        };
        let language = match self.as_number(start) {
            Some(start) => self
                .automata
                .with_substring(language, counted(start)?, count),
            None => {
                let back = counted(self.as_number(rest)?).filter(|&back| back > 0)?;
                self.automata.with_substring_from_end(language, back, count)
            }
        };
        Some((whole, language))
    }
}
