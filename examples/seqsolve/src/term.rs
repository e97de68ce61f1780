//! Terms: well-sorted, within the limits, and sharing their subterms.

use std::fmt;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use z3_dsl::BigInt;

use crate::error::within;
use crate::limits::{MAX_DEPTH, MAX_NUMBER_BITS, MAX_SIZE};
use crate::model::arithmetic;
use crate::operator::AnySort;
use crate::regex::RegexOperator;
use crate::{Error, Operator, Result, Sort, Text, Value};

pub(crate) const SIZE_UNIT: &str = "operators, letters and constants";

/// A string, an integer or a condition. It is cheap to clone.
#[derive(Clone)]
#[must_use]
pub struct Term(Rc<Node>);

struct Node {
    kind: Kind,
    sort: AnySort,
    operands: Vec<Term>,
    depth: usize,
    /// For a string or a regular expression, its size when written out. For an integer, a bound on
    /// the bits of its coefficients.
    weight: usize,
    has_parameter: bool,
    is_in_word_fragment: bool,
}

pub(crate) enum Kind {
    Value(Value),
    /// A declared constant, with its place among the declarations.
    Constant(String, usize),
    /// A parameter in the body of a `define-fun`.
    Parameter(usize),
    Apply(Operator),
    Regex(RegexOperator),
}

/// Tells apart the terms that are alive.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Identity(usize);

impl Term {
    pub(crate) fn leaf(kind: Kind, sort: impl Into<AnySort>) -> Self {
        let sort = sort.into();
        let weight = match &kind {
            Kind::Value(Value::String(text)) => text.0.len().max(1),
            Kind::Value(Value::Int(number)) => number.bits().try_into().unwrap_or(usize::MAX),
            _ => 1,
        };
        Self(Rc::new(Node {
            has_parameter: matches!(kind, Kind::Parameter(_)),
            is_in_word_fragment: sort != AnySort::RegLan,
            kind,
            sort,
            operands: Vec::new(),
            depth: 0,
            weight,
        }))
    }

    /// A string with just these characters. No escapes are read.
    ///
    /// # Errors
    ///
    /// If a character is past U+2FFFF.
    pub fn string(text: &str) -> Result<Self> {
        Text::try_from(text).map(Self::from)
    }

    /// Applies an operator.
    ///
    /// # Errors
    ///
    /// If the operands have the wrong number or sorts, if the arithmetic is not linear, or if the
    /// term is past the [`limits`](crate::limits).
    pub fn apply(
        operator: Operator,
        operands: impl IntoIterator<Item = impl Into<Self>>,
    ) -> Result<Self> {
        let operands: Vec<Self> = operands.into_iter().map(Into::into).collect();
        let sort = operator.check(&sorts(&operands))?;
        check_linear(operator, &operands)?;
        let term = Self::node(Kind::Apply(operator), sort, operands)?;
        Ok(fold(operator, sort, term.operands()).map_or(term, Self::from))
    }

    pub(crate) fn apply_regex(operator: RegexOperator, operands: Vec<Self>) -> Result<Self> {
        let sort = operator.check(&sorts(&operands))?;
        Self::node(Kind::Regex(operator), sort, operands)
    }

    fn node(kind: Kind, sort: AnySort, operands: Vec<Self>) -> Result<Self> {
        let depth = 1 + operands.iter().map(|term| term.0.depth).max().unwrap_or(0);
        within(depth, MAX_DEPTH, "levels of nesting")?;
        let is_word_operator =
            matches!(kind, Kind::Apply(operator) if operator.is_in_word_fragment());
        Ok(Self(Rc::new(Node {
            weight: weigh(&kind, sort, &operands)?,
            has_parameter: operands.iter().any(Self::has_parameter),
            is_in_word_fragment: is_word_operator && operands.iter().all(Self::is_in_word_fragment),
            kind,
            sort,
            operands,
            depth,
        })))
    }

    /// The same operator, applied to other operands.
    pub(crate) fn with_operands(&self, operands: Vec<Self>) -> Result<Self> {
        match *self.kind() {
            Kind::Apply(operator) => Self::apply(operator, operands),
            Kind::Regex(operator) => Self::apply_regex(operator, operands),
            Kind::Value(_) | Kind::Constant(..) | Kind::Parameter(_) => Ok(self.clone()),
        }
    }

    /// The term with some of its subterms replaced. A part that has none of them is shared.
    pub(crate) fn substitute(&self, replacements: &ByIdentity<Self>) -> Result<Self> {
        let mut changed = ByIdentity::default();
        for term in self.subterms(|_| true) {
            let new =
                |operand: &Self| Self::from(changed.get(&operand.identity()).unwrap_or(operand));
            if let Some(replacement) = replacements.get(&term.identity()) {
                changed.insert(term.identity(), replacement.clone());
            } else if term
                .operands()
                .iter()
                .any(|operand| changed.contains_key(&operand.identity()))
            {
                let rebuilt = term.with_operands(term.operands().iter().map(new).collect())?;
                changed.insert(term.identity(), rebuilt);
            }
        }
        Ok(changed
            .remove(&self.identity())
            .unwrap_or_else(|| self.clone()))
    }

    /// The strings joined: `str.++`.
    ///
    /// # Errors
    ///
    /// As for [`apply`](Self::apply).
    pub fn concat(parts: impl IntoIterator<Item = impl Into<Self>>) -> Result<Self> {
        Self::apply(Operator::Concat, parts)
    }

    /// The length of a string: `str.len`.
    ///
    /// # Errors
    ///
    /// As for [`apply`](Self::apply).
    pub fn length(&self) -> Result<Self> {
        Self::apply(Operator::Length, [self])
    }

    /// The condition that two terms are equal.
    ///
    /// # Errors
    ///
    /// As for [`apply`](Self::apply).
    pub fn equals(&self, other: impl Into<Self>) -> Result<Self> {
        Self::apply(Operator::Equal, [self.clone(), other.into()])
    }

    /// The term's sort.
    #[must_use]
    pub fn sort(&self) -> Sort {
        match self.0.sort.plain() {
            Some(sort) => sort,
            None => unreachable!("a regular expression leaves the crate only inside a `Regex`"),
        }
    }

    pub(crate) fn any_sort(&self) -> AnySort {
        self.0.sort
    }

    /// Whether it has only word equations, lengths, arithmetic and logic.
    pub(crate) fn is_in_word_fragment(&self) -> bool {
        self.0.is_in_word_fragment
    }

    pub(crate) fn kind(&self) -> &Kind {
        &self.0.kind
    }

    pub(crate) fn operands(&self) -> &[Self] {
        &self.0.operands
    }

    pub(crate) fn weight(&self) -> usize {
        self.0.weight
    }

    pub(crate) fn has_parameter(&self) -> bool {
        self.0.has_parameter
    }

    pub(crate) fn identity(&self) -> Identity {
        Identity(Rc::as_ptr(&self.0).addr())
    }

    pub(crate) fn as_number(&self) -> Option<&BigInt> {
        match self.kind() {
            Kind::Value(Value::Int(number)) => Some(number),
            _ => None,
        }
    }

    /// Each subterm once, after its operands. Subterms that `enter` rejects are left out.
    pub(crate) fn subterms(&self, enter: impl Fn(&Self) -> bool) -> Vec<&Self> {
        let (mut order, mut seen) = (Vec::new(), FxHashSet::default());
        let mut stack = vec![(self, false)];
        while let Some((term, operands_done)) = stack.pop() {
            if operands_done {
                order.push(term);
            } else if enter(term) && seen.insert(term.identity()) {
                stack.push((term, true));
                stack.extend(term.operands().iter().rev().map(|operand| (operand, false)));
            }
        }
        order
    }
}

pub(crate) type ByIdentity<T> = FxHashMap<Identity, T>;

fn sorts(terms: &[Term]) -> Vec<AnySort> {
    terms.iter().map(Term::any_sort).collect()
}

fn check_linear(operator: Operator, operands: &[Term]) -> Result<()> {
    // A parameter may yet turn out to be a numeral.
    let is_variable = |term: &&Term| term.as_number().is_none() && !term.has_parameter();
    match (operator, operands) {
        (Operator::Multiply, _) if operands.iter().filter(is_variable).count() > 1 => {
            Err(Error::Nonlinear)
        }
        (Operator::Div | Operator::Mod, [_, divisor])
            if is_variable(&divisor) || divisor.as_number() == Some(&BigInt::ZERO) =>
        {
            Err(Error::Divisor(operator))
        }
        _ => Ok(()),
    }
}

fn weigh(kind: &Kind, sort: AnySort, operands: &[Term]) -> Result<usize> {
    let counts = |term: &&Term| term.any_sort() == sort || sort == AnySort::RegLan;
    let weights = operands.iter().filter(counts).map(Term::weight);
    let weight = match kind {
        Kind::Apply(Operator::Concat | Operator::Multiply) | Kind::Regex(_) => {
            weights.fold(1, usize::saturating_add)
        }
        _ => weights.max().unwrap_or(0).saturating_add(1),
    };
    match sort {
        AnySort::String | AnySort::RegLan => within(weight, MAX_SIZE, SIZE_UNIT)?,
        AnySort::Int => within(weight, MAX_NUMBER_BITS, "bits in a number")?,
        AnySort::Bool => {}
    }
    Ok(weight)
}

/// Works out arithmetic on numerals, so that `(* (- 2) x)` is linear.
fn fold(operator: Operator, sort: AnySort, operands: &[Term]) -> Option<BigInt> {
    if let (Operator::Length, Kind::Value(Value::String(text))) =
        (operator, operands.first()?.kind())
    {
        return Some(text.0.len().into());
    }
    let numbers: Vec<_> = operands
        .iter()
        .map(Term::as_number)
        .collect::<Option<_>>()?;
    arithmetic(operator, &numbers).filter(|_| sort == AnySort::Int)
}

/// Deep terms are taken apart without recursion.
impl Drop for Node {
    fn drop(&mut self) {
        let mut pending = std::mem::take(&mut self.operands);
        while let Some(Term(node)) = pending.pop() {
            if let Some(mut node) = Rc::into_inner(node) {
                pending.append(&mut node.operands);
            }
        }
    }
}

impl From<&Self> for Term {
    fn from(term: &Self) -> Self {
        term.clone()
    }
}

impl From<Value> for Term {
    fn from(value: Value) -> Self {
        let sort = value.sort();
        Self::leaf(Kind::Value(value), sort)
    }
}

impl From<bool> for Term {
    fn from(truth: bool) -> Self {
        Value::Bool(truth).into()
    }
}

impl From<i64> for Term {
    fn from(number: i64) -> Self {
        BigInt::from(number).into()
    }
}

impl From<BigInt> for Term {
    fn from(number: BigInt) -> Self {
        Value::Int(number).into()
    }
}

impl From<Text> for Term {
    fn from(text: Text) -> Self {
        Value::String(text).into()
    }
}

/// Shows the top of the term only, since written out it can be exponentially large.
impl fmt::Debug for Term {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.kind() {
            Kind::Value(value) => write!(formatter, "{value}"),
            Kind::Constant(name, _) => formatter.write_str(name),
            Kind::Parameter(index) => write!(formatter, "parameter {index}"),
            Kind::Apply(operator) => write!(formatter, "({operator} ..)"),
            Kind::Regex(operator) if self.operands().is_empty() => write!(formatter, "{operator}"),
            Kind::Regex(operator) => write!(formatter, "({operator} ..)"),
        }
    }
}
