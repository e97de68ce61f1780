//! Terms whose sorts are known only at run time: building them, and casts.

use std::borrow::Borrow;
use std::collections::HashSet;
use std::fmt;

use num_bigint::BigInt;
use num_rational::BigRational;

use crate::dynamic::sort::DynSort;
use crate::dynamic::value::Value;
use crate::error::{Error, Result};
use crate::ffi::structure::Binder;
use crate::ffi::thread_bound::thread_bound;
use crate::ffi::{Node, SortNode, array, boolean};
use crate::typed::model::{Model, Readable};
use crate::typed::sort::{Sort, sort_node};
use crate::typed::term::{Term, Terms, built};
use crate::typed::theory::quantify;
use crate::untyped::names;
use crate::untyped::operators::{self, Mixing};
use crate::untyped::sorts::require_sort;

/// A term whose sort is known only at run time.
///
/// Every call that builds one checks the sorts, and nothing converts silently. [`view`](Self::view)
/// takes one apart, and [`cast`](Self::cast) makes it a [`Term`] again.
///
/// ```
/// use z3_dsl::prelude::*;
///
/// let x = DynTerm::var("x", &DynSort::int());
/// let square = DynTerm::apply("*", [&x, &x])?;
/// assert!(DynTerm::apply("+", [&x, &DynTerm::bool(true)]).is_err());
///
/// let mut solver = Solver::new();
/// solver.assert(DynTerm::apply("=", [square, DynTerm::int(0)])?.cast::<Bool>()?)?;
/// let model = solver.solve()?.expect("0 is a square");
/// assert_eq!(model.get::<Value>(&x)?, Value::Int(0.into()));
/// # Ok::<(), z3_dsl::Error>(())
/// ```
#[must_use = "a term does nothing until it is asserted or evaluated"]
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct DynTerm(Node);

thread_bound!(DynTerm);

impl DynTerm {
    pub(crate) fn from_node(node: Node) -> Self {
        Self(node)
    }

    pub(crate) fn node(&self) -> &Node {
        &self.0
    }

    /// The variable with this name and sort, which is the one that [`var`](crate::var) makes.
    pub fn var(name: impl AsRef<str>, sort: &DynSort) -> Self {
        let decl = built(names::declare(name.as_ref(), &[], &sort.0));
        Self(built(decl.apply([])))
    }

    /// A variable that differs from every other.
    pub fn fresh(sort: &DynSort) -> Self {
        Self(built(fresh_variable("fresh", &sort.0)))
    }

    /// `true` or `false`.
    pub fn bool(value: bool) -> Self {
        built(Self::from_value(&Value::Bool(value), &DynSort::bool()))
    }

    /// An integer.
    pub fn int(value: impl Into<BigInt>) -> Self {
        built(Self::from_value(&Value::Int(value.into()), &DynSort::int()))
    }

    /// A rational number.
    pub fn real(value: impl Into<BigRational>) -> Self {
        let value = Value::Real(value.into());
        built(Self::from_value(&value, &DynSort::real()))
    }

    /// A bit-vector, from its unsigned or its signed value.
    ///
    /// # Errors
    ///
    /// If the value fits the width neither way, or as for [`DynSort::bit_vec`].
    pub fn bit_vec(value: impl Into<BigInt>, width: u32) -> Result<Self> {
        let value = value.into();
        Self::from_value(&Value::BitVec { value, width }, &DynSort::bit_vec(width)?)
    }

    /// A string.
    ///
    /// # Errors
    ///
    /// If it has a character past U+2FFFF.
    pub fn string(value: impl Into<String>) -> Result<Self> {
        Self::from_value(&Value::Str(value.into()), &DynSort::string())
    }

    /// Applies the operator with this SMT-LIB name, such as `+`, `bvult` or `str.len`.
    ///
    /// # Errors
    ///
    /// If there is no such operator, or it does not take these operands.
    pub fn apply(operator: &str, operands: impl IntoIterator<Item: Borrow<Self>>) -> Result<Self> {
        Self::apply_indexed(operator, &[], operands)
    }

    /// Applies an operator with indices: `(_ extract 7 0)` is `"extract"` with `&[7, 0]`.
    ///
    /// # Errors
    ///
    /// As for [`apply`](Self::apply), or if the indices do not suit the operands.
    pub fn apply_indexed(
        operator: &str,
        indices: &[i64],
        operands: impl IntoIterator<Item: Borrow<Self>>,
    ) -> Result<Self> {
        operators::apply(operator, indices, &nodes_of(operands), Mixing::Refused).map(Self)
    }

    /// Applies an operator that needs the sort of its result, as SMT-LIB's `as` does.
    ///
    /// Those are `const` (the array with one value), `seq.empty`, and `re.none`, `re.all` and
    /// `re.allchar` over other sequences than strings.
    ///
    /// # Errors
    ///
    /// As for [`apply`](Self::apply), or if the result cannot have this sort.
    pub fn apply_as(
        operator: &str,
        sort: &DynSort,
        operands: impl IntoIterator<Item: Borrow<Self>>,
    ) -> Result<Self> {
        let operands = nodes_of(operands);
        operators::apply_as(operator, &sort.0, &operands, Mixing::Refused).map(Self)
    }

    /// Binds variables that stand free in `body`. Each pattern is a group of terms.
    ///
    /// # Errors
    ///
    /// Unless the variables are one or more different variables. A quantifier needs a body of sort
    /// `Bool`; a lambda takes one variable and no patterns.
    pub fn bind(
        binder: Binder,
        variables: &[Self],
        patterns: &[Vec<Self>],
        body: &Self,
    ) -> Result<Self> {
        let refuse = |message: String| Err(Error::IllSorted(message));
        let mut seen = HashSet::new();
        for variable in variables {
            if !variable.0.is_variable()? {
                return refuse(format!("only variables can be bound, not `{variable}`"));
            } else if !seen.insert(variable) {
                return refuse(format!("`{variable}` is bound twice"));
            }
        }
        let variables: Vec<_> = variables.iter().map(Self::node).collect();
        match (binder, variables.as_slice()) {
            (Binder::Lambda, [variable]) if patterns.is_empty() => {
                array::lambda(&[variable], &body.0).map(Self)
            }
            (Binder::Lambda, _) => refuse("a lambda has one variable and no patterns".to_owned()),
            (_, []) => refuse("a quantifier needs a variable".to_owned()),
            _ => {
                require_sort(&body.0, &boolean::sort()?, || {
                    "the body of a quantifier".to_owned()
                })?;
                let groups = patterns.iter().filter(|group| !group.is_empty());
                let groups = groups.map(|group| group.iter().map(Self::node).collect());
                quantify(binder == Binder::Forall, &variables, groups, &body.0).map(Self)
            }
        }
    }

    /// The sort.
    pub fn sort(&self) -> DynSort {
        DynSort(built(self.0.sort()))
    }

    /// The term with its sort as a type. A bit-vector casts to the signed and the unsigned sort.
    ///
    /// # Errors
    ///
    /// If it has another sort.
    pub fn cast<S: Sort>(&self) -> Result<Term<S>> {
        if self.0.sort()? == sort_node::<S>()? {
            return Ok(Term::from_node(self.0.clone()));
        }
        Err(Error::IllSorted(format!(
            "a term of sort `{}` cannot be cast to `{}`",
            self.sort(),
            S::name()
        )))
    }
}

pub(crate) fn fresh_variable(name: &str, sort: &SortNode) -> Result<Node> {
    names::fresh(name, &[], sort)?.apply([])
}

pub(super) fn nodes_of(terms: impl IntoIterator<Item: Borrow<DynTerm>>) -> Vec<Node> {
    let node = |term: &DynTerm| term.0.clone();
    terms.into_iter().map(|term| node(term.borrow())).collect()
}

impl<S: Sort> From<Term<S>> for DynTerm {
    fn from(term: Term<S>) -> Self {
        Self(term.into_node())
    }
}

impl<S: Sort> From<&Term<S>> for DynTerm {
    fn from(term: &Term<S>) -> Self {
        Self(term.node().clone())
    }
}

impl<S: Sort> TryFrom<DynTerm> for Term<S> {
    type Error = Error;

    fn try_from(term: DynTerm) -> Result<Self> {
        term.cast()
    }
}

impl Terms for DynTerm {
    fn append_to(&self, nodes: &mut Vec<Node>) {
        nodes.push(self.0.clone());
    }
}

#[diagnostic::do_not_recommend]
impl Readable<Value> for DynTerm {
    fn read(&self, model: &Model, _: crate::typed::model::Sealed) -> Result<Value> {
        Value::finished(&model.value_of(&self.0)?, model)
    }
}

/// The value as a term, as [`Model::evaluate`] gives it.
#[diagnostic::do_not_recommend]
impl Readable<DynTerm> for DynTerm {
    fn read(&self, model: &Model, _: crate::typed::model::Sealed) -> Result<Self> {
        model.value_of(&self.0).map(Self)
    }
}

impl fmt::Display for DynTerm {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, formatter)
    }
}

impl fmt::Debug for DynTerm {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}
