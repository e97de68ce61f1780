//! Models, and the evaluation of terms in them.
//!
//! Evaluation shares nothing with the search, so it is the check of every `sat`.

use std::collections::{HashMap, HashSet};
use std::fmt;

use z3_dsl::BigInt;

use crate::error::within;
use crate::limits::MAX_MODEL_LETTERS;
use crate::term::{Identity, Kind};
use crate::text::Name;
use crate::{Error, Operator, Result, Sort, Term, Text};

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
    /// In the order of declaration.
    pub(crate) entries: Vec<(Term, Value)>,
}

impl Model {
    /// The names and values of the constants, in the order of their declaration.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &Value)> {
        self.entries
            .iter()
            .filter_map(|(term, value)| match term.kind() {
                Kind::Constant(name, _) => Some((name.as_str(), value)),
                _ => None,
            })
    }

    /// The value of any term.
    ///
    /// # Errors
    ///
    /// If the model lacks one of the term's constants, or a string is too long to write out.
    pub fn evaluate(&self, term: &Term) -> Result<Value> {
        let mut evaluation = Evaluation {
            model: self,
            known: HashMap::new(),
        };
        for subterm in term.subterms(|_| true) {
            let number = evaluation.compute(subterm)?;
            evaluation.known.insert(subterm.identity(), number);
        }
        evaluation.value(term)
    }

    fn of_leaf<'a>(&'a self, term: &'a Term) -> Result<&'a Value> {
        let value = match term.kind() {
            Kind::Value(value) => Some(value),
            Kind::Constant(_, index) => {
                let entry = self.entries.get(*index);
                entry
                    .filter(|entry| entry.0.identity() == term.identity())
                    .map(|entry| &entry.1)
            }
            Kind::Parameter(_) | Kind::Apply(_) => None,
        };
        value.ok_or_else(|| Error::Undeclared(format!("{term:?}")))
    }
}

impl fmt::Display for Model {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(formatter, "(")?;
        for (name, value) in self.iter() {
            writeln!(
                formatter,
                "  (define-fun {} () {} {value})",
                Name(name),
                value.sort()
            )?;
        }
        write!(formatter, ")")
    }
}

struct Evaluation<'a> {
    model: &'a Model,
    /// A truth value as 0 or 1, an integer as itself, and a string as its length. Strings are
    /// written out only to be compared, since nested ones would take quadratic space.
    known: HashMap<Identity, BigInt>,
}

impl Evaluation<'_> {
    fn number(&self, term: &Term) -> &BigInt {
        &self.known[&term.identity()]
    }

    fn holds(&self, term: &Term) -> bool {
        *self.number(term) != BigInt::ZERO
    }

    fn branch<'a>(&self, operands: &'a [Term]) -> &'a Term {
        &operands[if self.holds(&operands[0]) { 1 } else { 2 }]
    }

    fn value(&self, term: &Term) -> Result<Value> {
        Ok(match term.sort() {
            Sort::Bool => Value::Bool(self.holds(term)),
            Sort::Int => Value::Int(self.number(term).clone()),
            Sort::String => Value::String(self.text(term)?),
        })
    }

    fn text(&self, term: &Term) -> Result<Text> {
        let length = self.number(term).try_into().unwrap_or(usize::MAX);
        within(length, MAX_MODEL_LETTERS, "letters in a string")?;
        let mut letters = Vec::with_capacity(length);
        let mut stack = vec![term];
        while let Some(term) = stack.pop() {
            match term.kind() {
                Kind::Apply(Operator::Ite) => stack.push(self.branch(term.operands())),
                Kind::Apply(_) => stack.extend(term.operands().iter().rev()),
                _ => {
                    if let Value::String(text) = self.model.of_leaf(term)? {
                        letters.extend_from_slice(&text.0);
                    }
                }
            }
        }
        Ok(Text(letters))
    }

    fn compute(&self, term: &Term) -> Result<BigInt> {
        let Kind::Apply(operator) = *term.kind() else {
            return Ok(match self.model.of_leaf(term)? {
                Value::Bool(truth) => (*truth).into(),
                Value::Int(number) => number.clone(),
                Value::String(text) => text.0.len().into(),
            });
        };
        let operands = term.operands();
        let numbers: Vec<_> = operands
            .iter()
            .map(|operand| self.number(operand))
            .collect();
        let mut truths = operands.iter().map(|operand| self.holds(operand));
        let truth = match operator {
            Operator::Not => !truths.all(|truth| truth),
            Operator::And => truths.all(|truth| truth),
            Operator::Or => truths.any(|truth| truth),
            Operator::Xor => truths.fold(false, |odd, truth| odd != truth),
            Operator::Implies => truths.next_back() == Some(true) || !truths.all(|truth| truth),
            Operator::Equal => self.count_values(operands)? == 1,
            Operator::Distinct => self.count_values(operands)? == operands.len(),
            Operator::Less => numbers.is_sorted_by(|a, b| a < b),
            Operator::AtMost => numbers.is_sorted_by(|a, b| a <= b),
            Operator::Greater => numbers.is_sorted_by(|a, b| a > b),
            Operator::AtLeast => numbers.is_sorted_by(|a, b| a >= b),
            Operator::Ite => return Ok(self.number(self.branch(operands)).clone()),
            Operator::Concat | Operator::Length => return Ok(numbers.into_iter().sum()),
            _ => return arithmetic(operator, &numbers).ok_or(Error::Divisor(operator)),
        };
        Ok(truth.into())
    }

    fn count_values(&self, terms: &[Term]) -> Result<usize> {
        let values = terms.iter().map(|term| self.value(term));
        Ok(values.collect::<Result<HashSet<_>>>()?.len())
    }
}

/// The result of an operator from integers to an integer.
pub(crate) fn arithmetic(operator: Operator, numbers: &[&BigInt]) -> Option<BigInt> {
    let magnitude = |number: &BigInt| BigInt::from(number.magnitude().clone());
    Some(match (operator, numbers) {
        (Operator::Add, _) => numbers.iter().copied().sum(),
        (Operator::Multiply, _) => numbers.iter().copied().product(),
        (Operator::Subtract, &[only]) => -only,
        (Operator::Subtract, &[first, ref rest @ ..]) => {
            first - rest.iter().copied().sum::<BigInt>()
        }
        (Operator::Abs, &[only]) => magnitude(only),
        (Operator::Div | Operator::Mod, &[dividend, divisor]) if *divisor != BigInt::ZERO => {
            let remainder = (dividend % divisor + magnitude(divisor)) % divisor;
            match operator {
                Operator::Div => (dividend - remainder) / divisor,
                _ => remainder,
            }
        }
        _ => return None,
    })
}
