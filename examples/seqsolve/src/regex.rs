//! Regular expressions, and the operators that take or give them.

use std::fmt;

use crate::operator::{AnySort, Operands};
use crate::{Error, Operator, Result, Term};

/// A regular expression: a term of SMT-LIB's sort `RegLan`. It is cheap to clone.
///
/// ```
/// use seqsolve::{Answer, Operator, Regex, Solver, Sort, Term};
///
/// let mut solver = Solver::new();
/// let id = solver.declare("id", Sort::String)?;
/// let digits = Regex::range('0', '9')?.repeat(3, 3)?;
/// solver.assert(&id.is_in(&Regex::concat([Regex::string("A-")?, digits])?)?)?;
/// let suffix = Term::apply(Operator::Substring, [id.clone(), 2.into(), 3.into()])?;
/// solver.assert(&Term::apply(Operator::ToInt, [suffix])?.equals(42)?)?;
///
/// assert_eq!(solver.check()?, Answer::Sat);
/// assert_eq!(solver.model()?.evaluate(&id)?.to_string(), r#""A-042""#);
/// # Ok::<(), seqsolve::Error>(())
/// ```
///
/// # Errors
///
/// A function that builds one fails if a [`Term`] has the wrong sort, if a character is past
/// U+2FFFF, or if the result is past the [`limits`](crate::limits).
#[derive(Debug, Clone)]
#[must_use]
pub struct Regex(pub(crate) Term);

#[expect(clippy::missing_errors_doc, reason = "the type says it for all")]
impl Regex {
    fn apply(operator: RegexOperator, operands: impl IntoIterator<Item = Term>) -> Result<Self> {
        Term::apply_regex(operator, operands.into_iter().collect()).map(Self)
    }

    fn join(
        operator: RegexOperator,
        parts: impl IntoIterator<Item = impl Into<Self>>,
        neutral: Self,
    ) -> Result<Self> {
        let parts: Vec<_> = parts.into_iter().map(|part| part.into().0).collect();
        if parts.is_empty() {
            return Ok(neutral);
        }
        Self::apply(operator, parts)
    }

    fn constant(operator: RegexOperator) -> Self {
        Self(Term::leaf(
            crate::term::Kind::Regex(operator),
            AnySort::RegLan,
        ))
    }

    /// No string: `re.none`.
    pub fn none() -> Self {
        Self::constant(RegexOperator::None)
    }

    /// Every string: `re.all`.
    pub fn all() -> Self {
        Self::constant(RegexOperator::All)
    }

    /// Every string of one character: `re.allchar`.
    pub fn any_char() -> Self {
        Self::constant(RegexOperator::AllChar)
    }

    /// Just this string. No escapes are read.
    pub fn string(text: &str) -> Result<Self> {
        Self::of(Term::string(text)?)
    }

    /// Just the value of a string term: `str.to_re`.
    pub fn of(string: impl Into<Term>) -> Result<Self> {
        Self::apply(RegexOperator::ToRe, [string.into()])
    }

    /// One character from `first` to `last`, inclusive: `re.range`.
    pub fn range(first: char, last: char) -> Result<Self> {
        let [first, last] = [first, last].map(|end| Term::string(&end.to_string()));
        Self::apply(RegexOperator::Range, [first?, last?])
    }

    /// One part after another: `re.++`.
    pub fn concat(parts: impl IntoIterator<Item = impl Into<Self>>) -> Result<Self> {
        Self::join(RegexOperator::Concat, parts, Self::string("")?)
    }

    /// The strings of any part: `re.union`.
    pub fn union(parts: impl IntoIterator<Item = impl Into<Self>>) -> Result<Self> {
        Self::join(RegexOperator::Union, parts, Self::none())
    }

    /// The strings of all parts: `re.inter`.
    pub fn intersection(parts: impl IntoIterator<Item = impl Into<Self>>) -> Result<Self> {
        Self::join(RegexOperator::Inter, parts, Self::all())
    }

    /// `then` if the condition holds, and else `otherwise`: `ite`.
    pub fn ite(condition: &Term, then: &Self, otherwise: &Self) -> Result<Self> {
        Term::apply(Operator::Ite, [condition, &then.0, &otherwise.0]).map(Self)
    }

    /// Its strings that are not in `other`: `re.diff`.
    pub fn difference(&self, other: &Self) -> Result<Self> {
        Self::apply(RegexOperator::Diff, [self.0.clone(), other.0.clone()])
    }

    /// All other strings: `re.comp`.
    pub fn complement(&self) -> Result<Self> {
        Self::apply(RegexOperator::Comp, [self.0.clone()])
    }

    /// Any number of times: `re.*`.
    pub fn star(&self) -> Result<Self> {
        Self::apply(RegexOperator::Star, [self.0.clone()])
    }

    /// Once or more: `re.+`.
    pub fn plus(&self) -> Result<Self> {
        Self::apply(RegexOperator::Plus, [self.0.clone()])
    }

    /// Once or not at all: `re.opt`.
    pub fn optional(&self) -> Result<Self> {
        Self::apply(RegexOperator::Opt, [self.0.clone()])
    }

    /// From `least` to `most` times, or with no upper bound for `None`: `re.loop`.
    pub fn repeat(&self, least: u32, most: impl Into<Option<u32>>) -> Result<Self> {
        Self::apply(RegexOperator::Loop(least, most.into()), [self.0.clone()])
    }

    /// The condition that two regular expressions have the same strings.
    pub fn equals(&self, other: &Self) -> Result<Term> {
        self.0.equals(&other.0)
    }
}

impl From<&Self> for Regex {
    fn from(regex: &Self) -> Self {
        regex.clone()
    }
}

impl Term {
    /// The condition that the whole string matches: `str.in_re`.
    ///
    /// # Errors
    ///
    /// As for [`apply`](Self::apply).
    pub fn is_in(&self, regex: &Regex) -> Result<Self> {
        Self::apply_regex(RegexOperator::InRe, vec![self.clone(), regex.0.clone()])
    }

    /// The string with its leftmost, shortest match replaced: `str.replace_re`.
    ///
    /// # Errors
    ///
    /// As for [`apply`](Self::apply).
    pub fn replace_regex(&self, regex: &Regex, replacement: impl Into<Self>) -> Result<Self> {
        let operands = vec![self.clone(), regex.0.clone(), replacement.into()];
        Self::apply_regex(RegexOperator::Replace, operands)
    }

    /// The string with each shortest match that is not empty replaced: `str.replace_re_all`.
    ///
    /// # Errors
    ///
    /// As for [`apply`](Self::apply).
    pub fn replace_regex_all(&self, regex: &Regex, replacement: impl Into<Self>) -> Result<Self> {
        let operands = vec![self.clone(), regex.0.clone(), replacement.into()];
        Self::apply_regex(RegexOperator::ReplaceAll, operands)
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum RegexOperator {
    InRe,
    Replace,
    ReplaceAll,
    ToRe,
    Range,
    None,
    All,
    AllChar,
    Concat,
    Union,
    Inter,
    Diff,
    Comp,
    Star,
    Plus,
    Opt,
    /// The least and the most repetitions.
    Loop(u32, Option<u32>),
}

/// The name in SMT-LIB 2.6 comes first, and then older ones.
const NAMES: [(RegexOperator, &[&str]); 16] = [
    (
        RegexOperator::InRe,
        &["str.in_re", "str.in.re", "str.in-re"],
    ),
    (RegexOperator::Replace, &["str.replace_re"]),
    (RegexOperator::ReplaceAll, &["str.replace_re_all"]),
    (
        RegexOperator::ToRe,
        &["str.to_re", "str.to.re", "str.to-re"],
    ),
    (RegexOperator::Range, &["re.range"]),
    (RegexOperator::None, &["re.none", "re.nostr", "re.empty"]),
    (RegexOperator::All, &["re.all"]),
    (RegexOperator::AllChar, &["re.allchar"]),
    (RegexOperator::Concat, &["re.++"]),
    (RegexOperator::Union, &["re.union"]),
    (RegexOperator::Inter, &["re.inter"]),
    (RegexOperator::Diff, &["re.diff"]),
    (RegexOperator::Comp, &["re.comp", "re.complement"]),
    (RegexOperator::Star, &["re.*"]),
    (RegexOperator::Plus, &["re.+"]),
    (RegexOperator::Opt, &["re.opt"]),
];

impl RegexOperator {
    /// The operator of that name, if it takes no indices.
    pub(crate) fn named(name: &str) -> Option<Self> {
        let row = NAMES.iter().find(|row| row.1.contains(&name));
        row.map(|row| row.0)
    }

    fn name(self) -> &'static str {
        let row = NAMES.iter().find(|row| row.0 == self);
        row.map_or("re.loop", |row| row.1[0])
    }

    /// The least and the most repetitions, if the operator repeats its operand.
    pub(crate) fn repetitions(self) -> Option<(u32, Option<u32>)> {
        match self {
            Self::Star => Some((0, None)),
            Self::Plus => Some((1, None)),
            Self::Opt => Some((0, Some(1))),
            Self::Loop(least, most) => Some((least, most)),
            _ => None,
        }
    }

    /// The sort of the result, if the operands have the right number and sorts.
    pub(crate) fn check(self, found: &[AnySort]) -> Result<AnySort> {
        use AnySort::{Bool, RegLan, String};
        use Operands::{AtLeast, Exactly};

        let (operands, result) = match self {
            Self::InRe => (Exactly(&[String, RegLan]), Bool),
            Self::Replace | Self::ReplaceAll => (Exactly(&[String, RegLan, String]), String),
            Self::ToRe => (Exactly(&[String]), RegLan),
            Self::Range => (Exactly(&[String, String]), RegLan),
            Self::None | Self::All | Self::AllChar => (Exactly(&[]), RegLan),
            Self::Concat | Self::Union | Self::Inter => (AtLeast(1, RegLan), RegLan),
            Self::Diff => (AtLeast(2, RegLan), RegLan),
            Self::Comp | Self::Star | Self::Plus | Self::Opt | Self::Loop(..) => {
                (Exactly(&[RegLan]), RegLan)
            }
        };
        if let Some(expected) = operands.wrong_count(found.len()) {
            return Err(Error::RegexOperandCount {
                operator: self.name(),
                expected,
                found: found.len(),
            });
        }
        match operands.wrong_sort(found) {
            Some((index, expected)) => Err(Error::RegexOperandSort {
                operator: self.name(),
                index,
                expected: expected.name(),
                found: found[index].name(),
            }),
            None => Ok(result),
        }
    }
}

impl fmt::Display for RegexOperator {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Loop(least, Some(most)) => write!(formatter, "(_ re.loop {least} {most})"),
            Self::Loop(least, None) => write!(formatter, "(_ re.loop {least})"),
            _ => formatter.write_str(self.name()),
        }
    }
}
