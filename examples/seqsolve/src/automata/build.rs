//! The operations on languages. Each brings its result into the normal form that keeps the number
//! of derivatives finite.

use super::{Automata, Language, Letters, Shape, UNBOUNDED};
use crate::regex::RegexOperator;

impl Automata {
    /// Applies an operator that gives a regular expression, to strings or to languages.
    pub(crate) fn apply(
        &mut self,
        operator: RegexOperator,
        texts: &[&[u32]],
        parts: &[Language],
    ) -> Language {
        if let Some((least, most)) = operator.repetitions() {
            return self.repeat(parts[0], least.into(), most.map_or(UNBOUNDED, u64::from));
        }
        match (operator, texts) {
            (RegexOperator::ToRe, [text]) => self.text(text),
            (RegexOperator::Range, [[first], [last]]) => self.letter(Letters::range(*first, *last)),
            (RegexOperator::All, _) => Language::ALL,
            (RegexOperator::AllChar, _) => Language::ANY_LETTER,
            (RegexOperator::Concat, _) => self.sequence(parts),
            (RegexOperator::Union, _) => self.union(parts),
            (RegexOperator::Inter, _) => self.intersection(parts),
            (RegexOperator::Comp, _) => self.complement(parts[0]),
            (RegexOperator::Diff, _) => {
                let removed = self.union(&parts[1..]);
                self.difference(parts[0], removed)
            }
            _ => Language::NONE,
        }
    }

    pub(crate) fn letter(&mut self, letters: Letters) -> Language {
        if letters.is_empty() {
            return Language::NONE;
        }
        self.intern(Shape::Letter(letters), 1, 1)
    }

    pub(crate) fn text(&mut self, text: &[u32]) -> Language {
        text.iter().rfold(Language::EMPTY_STRING, |rest, &letter| {
            let first = self.letter(Letters::one(letter));
            self.concat(first, rest)
        })
    }

    pub(crate) fn sequence(&mut self, parts: &[Language]) -> Language {
        let parts = parts.iter();
        parts.rfold(Language::EMPTY_STRING, |rest, &first| {
            self.concat(first, rest)
        })
    }

    pub(crate) fn concat(&mut self, first: Language, rest: Language) -> Language {
        match (first, rest) {
            (Language::NONE, _) | (_, Language::NONE) => return Language::NONE,
            (Language::EMPTY_STRING, other) | (other, Language::EMPTY_STRING) => return other,
            (Language::ALL, other) | (other, Language::ALL) if self.has_empty_string(other) => {
                return Language::ALL;
            }
            _ => {}
        }
        let shortest = self.shortest(first).saturating_add(self.shortest(rest));
        let longest = self.longest(first).saturating_add(self.longest(rest));
        self.intern(Shape::Concat(first, rest), shortest, longest)
    }

    pub(crate) fn repeat(&mut self, body: Language, least: u64, most: u64) -> Language {
        if least > most {
            return Language::NONE;
        }
        let least = if self.has_empty_string(body) {
            0
        } else {
            least
        };
        match (self.shape(body), least, most) {
            (_, _, 0) | (Shape::EmptyString, ..) | (Shape::None, 0, _) => Language::EMPTY_STRING,
            (Shape::None | Shape::Repeat(_, 0, UNBOUNDED), ..) | (_, 1, 1) => body,
            (&Shape::Repeat(inner, 0 | 1, _), 0, UNBOUNDED) => self.repeat(inner, 0, UNBOUNDED),
            _ => {
                let shortest = self.shortest(body).saturating_mul(least);
                let longest = self.longest(body).saturating_mul(most);
                self.intern(Shape::Repeat(body, least, most), shortest, longest)
            }
        }
    }

    /// The strings with `least` to `most` letters.
    pub(crate) fn of_length(&mut self, least: u64, most: u64) -> Language {
        self.repeat(Language::ANY_LETTER, least, most)
    }

    pub(crate) fn complement(&mut self, language: Language) -> Language {
        match (language, self.shape(language)) {
            (Language::NONE, _) => Language::ALL,
            (Language::ALL, _) => Language::NONE,
            (_, &Shape::Complement(inner)) => inner,
            (_, &Shape::Repeat(Language::ANY_LETTER, least, UNBOUNDED)) => {
                self.of_length(0, least - 1)
            }
            (_, &Shape::Repeat(Language::ANY_LETTER, 0, most)) => {
                self.of_length(most + 1, UNBOUNDED)
            }
            _ => {
                let shortest = self.has_empty_string(language).into();
                self.intern(Shape::Complement(language), shortest, UNBOUNDED)
            }
        }
    }

    pub(crate) fn difference(&mut self, kept: Language, removed: Language) -> Language {
        let others = self.complement(removed);
        self.intersection(&[kept, others])
    }

    pub(crate) fn union(&mut self, languages: &[Language]) -> Language {
        let (mut parts, mut letters) = (Vec::new(), None::<Letters>);
        for language in languages {
            for &part in self.alternatives(language) {
                match self.shape(part) {
                    Shape::Letter(more) => {
                        letters = Some(letters.map_or_else(|| more.clone(), |old| old.union(more)));
                    }
                    _ => parts.push(part),
                }
            }
        }
        parts.extend(letters.map(|letters| self.letter(letters)));
        parts.sort_unstable();
        parts.dedup();
        let has_its_complement = |part: &Language| matches!(self.shape(*part), Shape::Complement(inner) if parts.binary_search(inner).is_ok());
        if parts.contains(&Language::ALL) || parts.iter().any(has_its_complement) {
            return Language::ALL;
        }
        if parts.len() <= 1 {
            return parts.pop().unwrap_or(Language::NONE);
        }
        let shortest = parts.iter().map(|&part| self.shortest(part)).min();
        let longest = parts.iter().map(|&part| self.longest(part)).max();
        self.intern(
            Shape::Union(parts.into()),
            shortest.unwrap_or(0),
            longest.unwrap_or(0),
        )
    }

    /// The languages of which this one is the union.
    pub(crate) fn alternatives<'a>(&'a self, language: &'a Language) -> &'a [Language] {
        match self.shape(*language) {
            Shape::None => &[],
            Shape::Union(parts) => parts,
            _ => std::slice::from_ref(language),
        }
    }

    pub(crate) fn intersection(&mut self, languages: &[Language]) -> Language {
        let mut parts = Vec::with_capacity(languages.len());
        for &language in languages {
            match self.shape(language) {
                Shape::Intersection(inner) => parts.extend_from_slice(inner),
                _ if language == Language::ALL => {}
                _ => parts.push(language),
            }
        }
        parts.sort_unstable();
        parts.dedup();
        if parts.len() <= 1 {
            return parts.pop().unwrap_or(Language::ALL);
        }
        let shortest = parts
            .iter()
            .map(|&part| self.shortest(part))
            .max()
            .unwrap_or(0);
        let longest = parts
            .iter()
            .map(|&part| self.longest(part))
            .min()
            .unwrap_or(0);
        let excludes_another = |part: &Language| match self.shape(*part) {
            Shape::Complement(inner) => {
                let mut excluded = self.alternatives(inner).iter().chain([inner]);
                excluded.any(|other| parts.binary_search(other).is_ok())
            }
            _ => false,
        };
        if shortest > longest || parts.iter().any(excludes_another) {
            return Language::NONE;
        }
        if longest == 0 {
            return Language::EMPTY_STRING;
        }
        self.intern(Shape::Intersection(parts.into()), shortest, longest)
    }

    /// The strings that lead from one state to another.
    pub(crate) fn between(&mut self, from: Language, to: Language) -> Language {
        self.intern(Shape::Between(from, to), (from != to).into(), UNBOUNDED)
    }
}
