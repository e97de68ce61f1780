//! The value of a term in a model, from the leaves up.

use std::collections::HashSet;

use z3_dsl::BigInt;

use super::functions::{arithmetic, digit, find, from_code, from_int, replace, substring, to_int};
use super::matcher::{Matcher, letters};
use super::{Model, Value};
use crate::automata::{Automata, Language};
use crate::error::within;
use crate::limits::{MAX_AUTOMATA_SIZE, MAX_MODEL_LETTERS};
use crate::operator::AnySort;
use crate::regex::RegexOperator;
use crate::run::Deadline;
use crate::term::{ByIdentity, Kind};
use crate::{Error, Operator, Result, Sort, Term, Text};

/// The letters that one evaluation may keep in the results of its functions.
const MAX_KEPT_LETTERS: usize = 4 * MAX_MODEL_LETTERS;

pub(super) struct Evaluation<'a> {
    model: &'a Model,
    /// A truth value as 0 or 1, an integer as itself, and a string as its length. Concatenations
    /// are written out only when they are used, since nested ones would take quadratic space.
    numbers: ByIdentity<BigInt>,
    /// The other strings that functions give.
    strings: ByIdentity<Vec<u32>>,
    kept_letters: usize,
    /// Each regular expression, over literals.
    regexes: ByIdentity<Term>,
}

impl<'a> Evaluation<'a> {
    /// Evaluates every subterm of `term`.
    pub(super) fn of(term: &Term, model: &'a Model) -> Result<Self> {
        let mut this = Self {
            model,
            numbers: ByIdentity::default(),
            strings: ByIdentity::default(),
            kept_letters: 0,
            regexes: ByIdentity::default(),
        };
        for subterm in term.subterms(|_| true) {
            if subterm.any_sort() == AnySort::RegLan {
                this.regexes
                    .insert(subterm.identity(), this.regex(subterm)?);
            } else if let Some(string) = this.string_function(subterm)? {
                this.kept_letters += string.len();
                within(
                    this.kept_letters,
                    MAX_KEPT_LETTERS,
                    "letters in the values of subterms",
                )?;
                this.numbers.insert(subterm.identity(), string.len().into());
                this.strings.insert(subterm.identity(), string);
            } else {
                this.numbers
                    .insert(subterm.identity(), this.compute(subterm)?);
            }
        }
        Ok(this)
    }

    pub(super) fn value(&self, term: &Term) -> Result<Value> {
        Ok(match term.sort() {
            Sort::Bool => Value::Bool(self.holds(term)),
            Sort::Int => Value::Int(self.number(term).clone()),
            Sort::String => Value::String(Text(self.text(term)?)),
        })
    }

    pub(super) fn literal(&self, term: &Term) -> Result<Term> {
        match self.regexes.get(&term.identity()) {
            Some(regex) => Ok(regex.clone()),
            None => self.value(term).map(Term::from),
        }
    }

    fn number(&self, term: &Term) -> &BigInt {
        &self.numbers[&term.identity()]
    }

    fn holds(&self, term: &Term) -> bool {
        *self.number(term) != BigInt::ZERO
    }

    fn branch<'t>(&self, operands: &'t [Term]) -> &'t Term {
        &operands[if self.holds(&operands[0]) { 1 } else { 2 }]
    }

    fn text(&self, term: &Term) -> Result<Vec<u32>> {
        let length = self.number(term).try_into().unwrap_or(usize::MAX);
        within(length, MAX_MODEL_LETTERS, "letters in a string")?;
        let mut text = Vec::with_capacity(length);
        let mut stack = vec![term];
        while let Some(term) = stack.pop() {
            match term.kind() {
                Kind::Apply(Operator::Ite) => stack.push(self.branch(term.operands())),
                Kind::Apply(Operator::Concat) => stack.extend(term.operands().iter().rev()),
                Kind::Apply(_) | Kind::Regex(_) => text.extend(&self.strings[&term.identity()]),
                _ => text.extend(letters(self.model.of_leaf(term)?)),
            }
        }
        Ok(text)
    }

    fn regex(&self, term: &Term) -> Result<Term> {
        let operands = term.operands();
        match term.kind() {
            Kind::Apply(_) => self.literal(self.branch(operands)),
            Kind::Regex(_) => {
                let literals = operands.iter().map(|operand| self.literal(operand));
                term.with_operands(literals.collect::<Result<_>>()?)
            }
            _ => self.model.of_leaf(term).cloned(),
        }
    }

    /// The result of a function to strings other than `str.++` and `ite`.
    fn string_function(&self, term: &Term) -> Result<Option<Vec<u32>>> {
        let operands = term.operands();
        let text = |index: usize| self.text(&operands[index]);
        let number = |index: usize| self.number(&operands[index]);
        Ok(Some(match *term.kind() {
            Kind::Apply(Operator::At) => substring(&text(0)?, number(1), &1.into()),
            Kind::Apply(Operator::Substring) => substring(&text(0)?, number(1), number(2)),
            Kind::Apply(Operator::FromInt) => from_int(number(0)),
            Kind::Apply(Operator::FromCode) => from_code(number(0)),
            Kind::Apply(operator @ (Operator::Replace | Operator::ReplaceAll)) => {
                let (subject, pattern) = (text(0)?, text(1)?);
                let limit = match operator {
                    Operator::Replace => 1,
                    _ if pattern.is_empty() => 0,
                    _ => usize::MAX,
                };
                replace(&subject, &text(2)?, limit, |from| {
                    Ok(find(&subject, &pattern, from).map(|start| (start, start + pattern.len())))
                })?
            }
            Kind::Regex(operator @ (RegexOperator::Replace | RegexOperator::ReplaceAll)) => {
                let (subject, regex) = (text(0)?, self.literal(&operands[1])?);
                let (limit, least) = match operator {
                    RegexOperator::Replace => (1, 0),
                    _ => (usize::MAX, 1),
                };
                let mut matcher = Matcher::new(&subject);
                replace(&subject, &text(2)?, limit, |from| {
                    matcher.find(&regex, from, least)
                })?
            }
            _ => return Ok(None),
        }))
    }

    fn compute(&self, term: &Term) -> Result<BigInt> {
        let operands = term.operands();
        let operator = match *term.kind() {
            Kind::Apply(operator) => operator,
            Kind::Regex(_) => {
                let (text, regex) = (self.text(&operands[0])?, self.literal(&operands[1])?);
                return Ok(Matcher::new(&text).matches(&regex)?.into());
            }
            _ => {
                return match self.model.of_leaf(term)?.kind() {
                    Kind::Value(Value::Bool(truth)) => Ok((*truth).into()),
                    Kind::Value(Value::Int(number)) => Ok(number.clone()),
                    Kind::Value(Value::String(text)) => Ok(text.0.len().into()),
                    _ => Err(Error::Undeclared(format!("{term:?}"))),
                };
            }
        };
        if !operator.is_in_word_fragment() {
            return self.inspect_strings(operator, operands);
        }
        let numbers = || operands.iter().map(|operand| self.number(operand));
        let mut truths = operands.iter().map(|operand| self.holds(operand));
        let truth = match operator {
            Operator::Not => !truths.all(|truth| truth),
            Operator::And => truths.all(|truth| truth),
            Operator::Or => truths.any(|truth| truth),
            Operator::Xor => truths.fold(false, |odd, truth| odd != truth),
            Operator::Implies => truths.next_back() == Some(true) || !truths.all(|truth| truth),
            Operator::Equal => self.count_values(operands)? == 1,
            Operator::Distinct => self.count_values(operands)? == operands.len(),
            Operator::Less => numbers().is_sorted_by(|a, b| a < b),
            Operator::AtMost => numbers().is_sorted_by(|a, b| a <= b),
            Operator::Greater => numbers().is_sorted_by(|a, b| a > b),
            Operator::AtLeast => numbers().is_sorted_by(|a, b| a >= b),
            Operator::Ite => return Ok(self.number(self.branch(operands)).clone()),
            Operator::Concat | Operator::Length => return Ok(numbers().sum()),
            _ => {
                let numbers: Vec<_> = numbers().collect();
                return arithmetic(operator, &numbers).ok_or(Error::Divisor(operator));
            }
        };
        Ok(truth.into())
    }

    /// The result of a function from strings to an integer or a truth value.
    fn inspect_strings(&self, operator: Operator, operands: &[Term]) -> Result<BigInt> {
        let text = |index: usize| self.text(&operands[index]);
        let or_minus_one = |number: Option<BigInt>| number.unwrap_or_else(|| (-1).into());
        let first = text(0)?;
        Ok(match operator {
            Operator::Contains => find(&first, &text(1)?, 0).is_some().into(),
            Operator::PrefixOf => text(1)?.starts_with(&first).into(),
            Operator::SuffixOf => text(1)?.ends_with(&first).into(),
            Operator::IndexOf => {
                let start = operands
                    .get(2)
                    .map_or(Ok(0), |start| self.number(start).try_into());
                let pattern = text(1)?;
                let index = start.ok().and_then(|start| find(&first, &pattern, start));
                or_minus_one(index.map(BigInt::from))
            }
            Operator::ToInt => or_minus_one(to_int(&first)),
            Operator::ToCode => or_minus_one((first.len() == 1).then(|| first[0].into())),
            Operator::IsDigit => (first.len() == 1 && digit(first[0]).is_some()).into(),
            _ => {
                let mut is_sorted = true;
                for index in 1..operands.len() {
                    let order = text(index - 1)?.cmp(&text(index)?);
                    is_sorted &=
                        order.is_lt() || order.is_eq() && operator == Operator::StringAtMost;
                }
                is_sorted.into()
            }
        })
    }

    fn count_values(&self, terms: &[Term]) -> Result<usize> {
        if terms[0].any_sort() == AnySort::RegLan {
            return self.count_languages(terms);
        }
        if let [a, b] = terms {
            return Ok(if self.value(a)? == self.value(b)? {
                1
            } else {
                2
            });
        }
        let values = terms.iter().map(|term| self.value(term));
        Ok(values.collect::<Result<HashSet<_>>>()?.len())
    }

    fn count_languages(&self, regexes: &[Term]) -> Result<usize> {
        let mut automata = Automata::new(Deadline::default());
        let mut different = Vec::new();
        for regex in regexes {
            let language = language_of(&self.literal(regex)?, &mut automata);
            let mut is_new = true;
            for &other in &different {
                is_new &=
                    !automata
                        .are_equivalent(language, other)
                        .map_err(|_| Error::TooLarge {
                            limit: MAX_AUTOMATA_SIZE,
                            unit: "states and transitions of automata",
                        })?;
            }
            different.extend(is_new.then_some(language));
        }
        Ok(different.len())
    }
}

/// The language of a regular expression over literals.
fn language_of(regex: &Term, automata: &mut Automata) -> Language {
    let mut languages = ByIdentity::default();
    for term in regex.subterms(|_| true) {
        if let Kind::Regex(operator) = *term.kind() {
            let operands = term.operands().iter();
            let texts: Vec<_> = operands.clone().map(letters).collect();
            let parts = operands.filter_map(|operand| languages.get(&operand.identity()).copied());
            let language = automata.apply(operator, &texts, &parts.collect::<Vec<_>>());
            languages.insert(term.identity(), language);
        }
    }
    languages[&regex.identity()]
}
