//! Models, and the evaluation of terms in them.
//!
//! Evaluation is the check of every `sat`, so it shares nothing with the search. The one exception
//! is `=` between regular expressions, which takes automata.

mod evaluate;
mod functions;
mod matcher;

use std::fmt;

use z3_dsl::BigInt;

use crate::term::Kind;
use crate::text::Name;
use crate::{Error, Regex, Result, Sort, Term, Text};
use evaluate::Evaluation;
pub(crate) use functions::arithmetic;

/// The value of a term. It displays as in SMT-LIB.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Value {
    /// A truth value.
    Bool(bool),
    /// An integer.
    Int(BigInt),
    /// A string.
    String(Text),
}

impl Value {
    /// The value's sort.
    #[must_use]
    pub fn sort(&self) -> Sort {
        match self {
            Self::Bool(_) => Sort::Bool,
            Self::Int(_) => Sort::Int,
            Self::String(_) => Sort::String,
        }
    }

    pub(crate) fn default_of(sort: Sort) -> Self {
        match sort {
            Sort::Bool => Self::Bool(false),
            Sort::Int => Self::Int(BigInt::ZERO),
            Sort::String => Self::String(Text::default()),
        }
    }
}

impl fmt::Display for Value {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bool(truth) => write!(formatter, "{truth}"),
            Self::Int(number) if *number < BigInt::ZERO => write!(formatter, "(- {})", -number),
            Self::Int(number) => write!(formatter, "{number}"),
            Self::String(text) => write!(formatter, "{text}"),
        }
    }
}

/// A value for each declared constant. It displays as SMT-LIB's answer to `get-model`.
#[derive(Debug, Clone)]
pub struct Model {
    /// Each constant with its value, in the order of declaration. The value of a `RegLan` constant
    /// is a regular expression over literals.
    pub(crate) entries: Vec<(Term, Term)>,
}

impl Model {
    /// The names and values of the constants, in the order of their declaration. For those of sort
    /// `RegLan` there is [`regex_text`](Self::regex_text).
    pub fn iter(&self) -> impl Iterator<Item = (&str, &Value)> {
        self.entries
            .iter()
            .filter_map(|(constant, value)| match (constant.kind(), value.kind()) {
                (Kind::Constant(name, _), Kind::Value(value)) => Some((name.as_str(), value)),
                _ => None,
            })
    }

    /// The value of any term.
    ///
    /// # Errors
    ///
    /// If the model lacks one of the term's constants, or a string is too long to write out.
    pub fn evaluate(&self, term: &Term) -> Result<Value> {
        Evaluation::of(term, self)?.value(term)
    }

    /// The value of a regular expression, as SMT-LIB text without constants.
    ///
    /// # Errors
    ///
    /// As for [`evaluate`](Self::evaluate).
    pub fn regex_text(&self, regex: &Regex) -> Result<String> {
        Ok(Literal(&self.literal(&regex.0)?).to_string())
    }

    /// The value of a term of any sort, as a term without constants.
    pub(crate) fn literal(&self, term: &Term) -> Result<Term> {
        Evaluation::of(term, self)?.literal(term)
    }

    /// The value of a constant. Any other leaf is its own value.
    fn of_leaf<'a>(&'a self, term: &'a Term) -> Result<&'a Term> {
        let Kind::Constant(_, index) = term.kind() else {
            return Ok(term);
        };
        match self.entries.get(*index) {
            Some((constant, value)) if constant.identity() == term.identity() => Ok(value),
            _ => Err(Error::Undeclared(format!("{term:?}"))),
        }
    }
}

/// Displays a value, or a regular expression over values, in full.
pub(crate) struct Literal<'a>(pub(crate) &'a Term);

impl fmt::Display for Literal<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.0.kind(), self.0.operands()) {
            (Kind::Regex(operator), operands @ [_, ..]) => crate::run::deeper(|| {
                write!(formatter, "({operator}")?;
                for operand in operands {
                    write!(formatter, " {}", Literal(operand))?;
                }
                formatter.write_str(")")
            }),
            _ => write!(formatter, "{:?}", self.0),
        }
    }
}

impl fmt::Display for Model {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(formatter, "(")?;
        for (constant, value) in &self.entries {
            if let Kind::Constant(name, _) = constant.kind() {
                let (name, sort, value) = (Name(name), value.any_sort(), Literal(value));
                writeln!(formatter, "  (define-fun {name} () {sort} {value})")?;
            }
        }
        write!(formatter, ")")
    }
}
