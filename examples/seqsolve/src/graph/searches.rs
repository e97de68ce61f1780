//! The functions that search a string: indices, replacements and the lexicographic order.

use super::{Graph, Id, Op};
use crate::automata::Language;
use crate::limits::MAX_MODEL_LETTERS;
use crate::run::Stop;

/// The first place from `start` on at which `pattern` occurs.
pub(crate) fn find(text: &[u32], pattern: &[u32], start: usize) -> Option<usize> {
    let last = text.len().checked_sub(pattern.len())?;
    (start..=last).find(|&index| text[index..].iter().zip(pattern).all(|(a, b)| a == b))
}

impl Graph {
    pub(crate) fn index_of(&mut self, string: Id, pattern: Id, start: Id) -> Id {
        let (size, pattern_size) = (self.length(string), self.length(pattern));
        let end = self.add(start, pattern_size);
        if self.proves_less(start, Id::ZERO) || self.proves_less(size, end) {
            return Id::MINUS_ONE;
        }
        if pattern == Id::EMPTY || string == Id::EMPTY || string == pattern {
            let fits = [self.at_least(start, 0), self.at_most(end, size)];
            let fits = self.and(&fits);
            return self.ite(fits, start, Id::MINUS_ONE);
        }
        let first = self.parts(string)[0];
        if start == Id::ZERO && first == pattern {
            return Id::ZERO;
        }
        if let (Some(text), Some(pattern), Some(start)) = (
            self.as_text(first),
            self.as_text(pattern),
            self.as_number(start),
        ) {
            match usize::try_from(start)
                .ok()
                .and_then(|start| find(&text, &pattern, start))
            {
                Some(index) => return self.number(index),
                None if first == string => return Id::MINUS_ONE,
                None => {}
            }
        }
        self.node(Op::IndexOf, &[string, pattern, start])
    }

    pub(crate) fn contains(&mut self, string: Id, pattern: Id) -> Id {
        let text = self.as_text(pattern);
        let has_it = |part: Id| {
            part == pattern
                || self
                    .as_text(part)
                    .zip(text.as_ref())
                    .is_some_and(|(part, text)| find(&part, text, 0).is_some())
        };
        if self.parts(string).into_iter().any(has_it) {
            return Id::TRUE;
        }
        let index = self.index_of(string, pattern, Id::ZERO);
        self.at_least(index, 0)
    }

    pub(crate) fn replace(&mut self, string: Id, pattern: Id, result: Id) -> Id {
        if pattern == result {
            return string;
        }
        let index = self.index_of(string, pattern, Id::ZERO);
        if self.proves_less(index, Id::ZERO) {
            return string;
        }
        if self.as_number(index).is_none() {
            return self.node(Op::Replace, &[string, pattern, result]);
        }
        self.replace_at(index, [string, pattern, result])
    }

    /// A `str.replace` in terms of substrings. Any other string is returned as it is.
    pub(crate) fn expanded(&mut self, id: Id) -> Id {
        if *self.op(id) != Op::Replace {
            return id;
        }
        if let Some(&known) = self.expansions.get(&id) {
            return known;
        }
        let operands @ [string, pattern, _] = self.split(id);
        let index = self.index_of(string, pattern, Id::ZERO);
        let (is_found, replaced) = (self.at_least(index, 0), self.replace_at(index, operands));
        let expanded = self.ite(is_found, replaced, string);
        self.expansions.insert(id, expanded);
        expanded
    }

    fn replace_at(&mut self, index: Id, [string, pattern, result]: [Id; 3]) -> Id {
        let pattern_size = self.length(pattern);
        let end = self.add(index, pattern_size);
        let parts = [
            self.substring(string, Id::ZERO, index),
            result,
            self.suffix_from(string, end),
        ];
        self.concat(&parts)
    }

    pub(crate) fn replace_all(&mut self, string: Id, pattern: Id, result: Id) -> Result<Id, Stop> {
        if pattern == result || pattern == Id::EMPTY || string == Id::EMPTY {
            return Ok(string);
        }
        let (Some(text), Some(letters)) = (self.as_text(string), self.as_text(pattern)) else {
            return Ok(self.node(Op::ReplaceAll, &[string, pattern, result]));
        };
        self.splice(&text, result, usize::MAX, |_, from| {
            Ok(find(&text, &letters, from).map(|start| (start, start + letters.len())))
        })
    }

    /// `op` says whether the first match or all are replaced.
    pub(crate) fn replace_regex(
        &mut self,
        op: Op,
        [string, regex, result]: [Id; 3],
    ) -> Result<Id, Stop> {
        let is_all = op == Op::ReplaceRegexAll;
        let Some(mut language) = self.as_language(regex) else {
            return Ok(self.node(op, &[string, regex, result]));
        };
        if language == Language::NONE {
            return Ok(string);
        }
        if let Some(only) = self.only_string(language)? {
            return if is_all {
                self.replace_all(string, only, result)
            } else {
                Ok(self.replace(string, only, result))
            };
        }
        if self.automata.has_empty_string(language) {
            if !is_all {
                return Ok(self.concat(&[result, string]));
            }
            language = self.automata.difference(language, Language::EMPTY_STRING);
        }
        let Some(text) = self.as_text(string) else {
            let regex = self.language(language);
            return Ok(self.node(op, &[string, regex, result]));
        };
        self.splice(
            &text,
            result,
            if is_all { usize::MAX } else { 1 },
            |this, from| this.automata.first_match(language, &text, from),
        )
    }

    /// Puts `result` in place of the first `limit` matches, which `next_match` finds.
    fn splice(
        &mut self,
        text: &[u32],
        result: Id,
        limit: usize,
        next_match: impl Fn(&mut Self, usize) -> Result<Option<(usize, usize)>, Stop>,
    ) -> Result<Id, Stop> {
        let (mut parts, mut done) = (Vec::new(), 0);
        while parts.len() / 2 < limit
            && let Some((start, end)) = next_match(self, done)?
        {
            parts.extend([self.text(&text[done..start]), result]);
            done = end;
        }
        if parts.len().saturating_mul(self.parts(result).len()) > MAX_MODEL_LETTERS {
            return Err(Stop::TooLarge);
        }
        parts.push(self.text(&text[done..]));
        Ok(self.concat(&parts))
    }

    pub(crate) fn common_prefix(&mut self, a: Id, b: Id) -> Id {
        match (self.as_text(a), self.as_text(b)) {
            _ if a == b => self.length(a),
            (Some(a), Some(b)) => {
                self.number(a.iter().zip(b.iter()).take_while(|(a, b)| a == b).count())
            }
            _ => self.node(Op::CommonPrefix, &[a.min(b), a.max(b)]),
        }
    }

    /// `str.<`.
    pub(crate) fn comes_before(&mut self, a: Id, b: Id) -> Result<Id, Stop> {
        if let Some(text) = self.as_text(b) {
            let smaller = self.automata.less_than(&text);
            return self.member_of(a, smaller);
        }
        if let Some(text) = self.as_text(a) {
            let ways = [self.automata.less_than(&text), self.automata.text(&text)];
            let at_most = self.automata.union(&ways);
            let larger = self.automata.complement(at_most);
            return self.member_of(b, larger);
        }
        // The code is -1 past the end of a string, so a prefix comes first.
        let place = self.common_prefix(a, b);
        let [a, b] = [a, b].map(|string| {
            let letter = self.substring(string, place, Id::ONE);
            self.code_of(letter)
        });
        Ok(self.less(a, b))
    }
}
