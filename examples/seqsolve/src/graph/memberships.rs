//! Regular expressions, and the conditions on them.

use super::{Graph, Id, Op};
use crate::automata::{Language, Shape, UNBOUNDED};
use crate::regex::RegexOperator;
use crate::run::{Stop, deeper};

/// A language of one string up to this length is that string.
const MAX_ONLY_STRING: u64 = 1 << 16;

impl Graph {
    pub(crate) fn language(&mut self, language: Language) -> Id {
        self.node(Op::Language(language), &[])
    }

    pub(super) fn only_string(&mut self, language: Language) -> Result<Option<Id>, Stop> {
        let text = self.automata.only_string(language, MAX_ONLY_STRING)?;
        Ok(text.map(|text| self.text(&text)))
    }

    /// Applies any operator that takes or gives a regular expression.
    pub(super) fn apply_regex(
        &mut self,
        operator: RegexOperator,
        operands: &[Id],
    ) -> Result<Id, Stop> {
        match (operator, operands) {
            (RegexOperator::InRe, &[string, regex]) => return self.member(string, regex),
            (RegexOperator::Replace, &[a, b, c]) => {
                return self.replace_regex(Op::ReplaceRegex, [a, b, c]);
            }
            (RegexOperator::ReplaceAll, &[a, b, c]) => {
                return self.replace_regex(Op::ReplaceRegexAll, [a, b, c]);
            }
            _ => {}
        }
        let texts: Vec<_> = operands.iter().filter_map(|&id| self.as_text(id)).collect();
        let parts: Vec<_> = operands
            .iter()
            .filter_map(|&id| self.as_language(id))
            .collect();
        if texts.len() + parts.len() < operands.len() {
            return Ok(self.node(Op::Regex(operator), operands));
        }
        self.automata.step()?;
        let texts: Vec<_> = texts.iter().map(|text| &**text).collect();
        let language = self.automata.apply(operator, &texts, &parts);
        Ok(self.language(language))
    }

    pub(crate) fn member_of(&mut self, string: Id, language: Language) -> Result<Id, Stop> {
        if let Some(text) = self.as_text(string) {
            return Ok(self.automata.accepts(language, &text)?.into());
        }
        if let Some(only) = self.only_string(language)? {
            return Ok(self.equal(string, only));
        }
        Ok(match *self.automata.shape(language) {
            Shape::None => Id::FALSE,
            Shape::Complement(inner) => {
                let is_inside = self.member_of(string, inner)?;
                self.not(is_inside)
            }
            _ if language == Language::ANY_LETTER => self.has_length(string, 1, 1),
            Shape::Repeat(Language::ANY_LETTER, least, most) => {
                self.has_length(string, least, most)
            }
            _ => {
                let regex = self.language(language);
                self.node(Op::Member, &[string, regex])
            }
        })
    }

    pub(crate) fn has_length(&mut self, string: Id, least: u64, most: u64) -> Id {
        let length = self.length(string);
        match most {
            UNBOUNDED => self.at_least(length, least),
            _ => self.within(length, least, most),
        }
    }

    /// A regular expression with variables is taken apart as far as other conditions can say it.
    pub(super) fn member(&mut self, string: Id, regex: Id) -> Result<Id, Stop> {
        self.check_limits()?;
        let operands = self.operands(regex);
        let each = |this: &mut Self, regexes: &[Id]| {
            deeper(|| {
                regexes
                    .iter()
                    .map(|&part| this.member(string, part))
                    .collect::<Result<Vec<_>, _>>()
            })
        };
        Ok(match *self.op(regex) {
            Op::Language(language) => self.member_of(string, language)?,
            Op::Ite => {
                let branches = each(self, &operands[1..])?;
                self.ite(operands[0], branches[0], branches[1])
            }
            Op::Regex(RegexOperator::ToRe) => self.equal(string, operands[0]),
            Op::Regex(RegexOperator::Range) => {
                let [first, code, last] =
                    [operands[0], string, operands[1]].map(|id| self.code_of(id));
                let bounds = [
                    self.at_least(first, 0),
                    self.at_most(first, code),
                    self.at_most(code, last),
                ];
                self.and(&bounds)
            }
            Op::Regex(RegexOperator::Concat) => deeper(|| self.member_of_concat(string, regex))?,
            Op::Regex(operator @ (RegexOperator::Union | RegexOperator::Opt)) => {
                let mut ways = each(self, &operands)?;
                ways.extend((operator == RegexOperator::Opt).then(|| self.is_empty(string)));
                self.or(&ways)
            }
            Op::Regex(
                operator @ (RegexOperator::Inter | RegexOperator::Diff | RegexOperator::Comp),
            ) => {
                let mut demands = each(self, &operands)?;
                for (index, demand) in demands.iter_mut().enumerate() {
                    let must_match = operator == RegexOperator::Inter
                        || operator == RegexOperator::Diff && index == 0;
                    *demand = self.signed(*demand, must_match);
                }
                self.and(&demands)
            }
            _ => self.node(Op::Member, &[string, regex]),
        })
    }

    fn member_of_concat(&mut self, string: Id, regex: Id) -> Result<Id, Stop> {
        let parts = self.operands(regex);
        let as_string = |this: &mut Self, part: Id| match *this.op(part) {
            Op::Regex(RegexOperator::ToRe) => Ok(Some(this.operand(part, 0))),
            Op::Language(language) => this.only_string(language),
            _ => Ok(None),
        };
        let last = parts.len() - 1;
        let (fits, rest, others) = if last == 0 {
            return self.member(string, parts[0]);
        } else if let Some(prefix) = as_string(self, parts[0])? {
            let size = self.length(prefix);
            (
                self.occurs_at(string, prefix, Id::ZERO),
                self.suffix_from(string, size),
                &parts[1..],
            )
        } else if let Some(suffix) = as_string(self, parts[last])? {
            let (size, suffix_size) = (self.length(string), self.length(suffix));
            let count = self.subtract(size, suffix_size);
            (
                self.ends_with(string, suffix),
                self.substring(string, Id::ZERO, count),
                &parts[..last],
            )
        } else if let [before, middle, after] = *parts
            && [before, after].map(|id| self.as_language(id)) == [Some(Language::ALL); 2]
            && let Some(part) = as_string(self, middle)?
        {
            return Ok(self.contains(string, part));
        } else {
            return Ok(self.node(Op::Member, &[string, regex]));
        };
        let others = self.apply_regex(RegexOperator::Concat, others)?;
        let rest_fits = self.member(rest, others)?;
        Ok(self.and(&[fits, rest_fits]))
    }

    /// The node stays if an expression has variables, or the automata reach a limit.
    pub(super) fn same_language(&mut self, a: Id, b: Id) -> Id {
        let languages = self.as_language(a).zip(self.as_language(b));
        match languages.map(|(a, b)| self.automata.are_equivalent(a, b)) {
            Some(Ok(truth)) => truth.into(),
            _ if a == b => Id::TRUE,
            _ => self.node(Op::SameLanguage, &[a, b]),
        }
    }
}
