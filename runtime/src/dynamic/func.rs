//! Functions whose ranks are known only at run time.

use std::borrow::Borrow;
use std::fmt;

use super::term::nodes_of;
use crate::dynamic::sort::DynSort;
use crate::dynamic::term::DynTerm;
use crate::error::{Error, Result};
use crate::ffi::structure::Parameter;
use crate::ffi::thread_bound::thread_bound;
use crate::ffi::{Decl, Node, SortNode};
use crate::typed::func::{Func, Rank};
use crate::typed::sort::sort_node;
use crate::typed::term::built;
use crate::untyped::definition::recursive_definition;
use crate::untyped::func_kind::{FuncKind, kind_of};
use crate::untyped::names;
use crate::untyped::sorts::require_sort;

/// A function that no theory provides: declared, recursive, or part of a datatype.
///
/// ```
/// use z3_dsl::prelude::*;
///
/// let f = DynFunc::declare("f", &[DynSort::int()], &DynSort::bool());
/// assert_eq!(f.call([DynTerm::int(3)])?.to_string(), "(f 3)");
/// assert!(f.call([DynTerm::bool(true)]).is_err());
/// # Ok::<(), z3_dsl::Error>(())
/// ```
#[must_use]
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct DynFunc(pub(crate) Decl);

thread_bound!(DynFunc);

impl DynFunc {
    /// The function with this name and rank, which is the one that [`declare!`](crate::declare) makes.
    pub fn declare(name: impl AsRef<str>, parameters: &[DynSort], result: &DynSort) -> Self {
        let domain: Vec<_> = parameters.iter().map(|sort| sort.0.clone()).collect();
        Self(built(names::declare(name.as_ref(), &domain, &result.0)))
    }

    /// The name. A tester has that of its constructor.
    #[must_use]
    pub fn name(&self) -> String {
        let named = match built(self.0.parameters()).into_iter().next() {
            Some(Parameter::Function(constructor)) => constructor,
            _ => self.0.clone(),
        };
        built(named.name().and_then(crate::ffi::Symbol::text))
    }

    /// What gives the function its meaning.
    #[must_use]
    pub fn kind(&self) -> FuncKind {
        built(kind_of(&self.0)).unwrap_or(FuncKind::Declared)
    }

    /// The sorts of the parameters.
    #[must_use]
    pub fn parameters(&self) -> Vec<DynSort> {
        built(self.0.domain()).into_iter().map(DynSort).collect()
    }

    /// The sort of a call.
    pub fn result(&self) -> DynSort {
        DynSort(built(self.0.range()))
    }

    /// For a recursive function, the variables that stand for its parameters, and its body.
    #[must_use]
    pub fn definition(&self) -> Option<(Vec<DynTerm>, DynTerm)> {
        let definition = recursive_definition(&self.0)?;
        let parameters = definition.parameters.iter().cloned();
        Some((
            parameters.map(DynTerm::from_node).collect(),
            DynTerm::from_node(definition.body.clone()),
        ))
    }

    /// Applies the function.
    ///
    /// # Errors
    ///
    /// If the arguments differ from the parameters in number or in sorts.
    pub fn call(&self, arguments: impl IntoIterator<Item: Borrow<DynTerm>>) -> Result<DynTerm> {
        self.call_nodes(&nodes_of(arguments))
            .map(DynTerm::from_node)
    }

    pub(crate) fn call_nodes(&self, arguments: &[Node]) -> Result<Node> {
        require_arguments(|| self.name(), &self.0.domain()?, arguments)?;
        self.0.apply(arguments)
    }

    /// The function with its rank as a type, for use in [`smt!`](crate::smt).
    ///
    /// # Errors
    ///
    /// If it has another rank, or is not [declared](FuncKind::Declared).
    pub fn cast<R: Rank>(&self) -> Result<Func<R>> {
        let (domain, range) = (R::domain()?, sort_node::<R::Output>()?);
        if self.kind() != FuncKind::Declared {
            Err(Error::Unsupported(format!(
                "only a declared function can be cast, and `{self}` is not one"
            )))
        } else if self.0.domain()? == domain && self.0.range()? == range {
            Ok(Func::from_decl(self.0.clone()))
        } else {
            Err(Error::IllSorted(format!(
                "`{self}` cannot be cast to `fn{}`",
                rank(&domain, range)
            )))
        }
    }
}

pub(crate) fn require_arguments(
    name: impl Fn() -> String,
    sorts: &[SortNode],
    arguments: &[Node],
) -> Result<()> {
    if sorts.len() != arguments.len() {
        return Err(Error::IllSorted(format!(
            "`{}` takes {} argument(s), found {}",
            name(),
            sorts.len(),
            arguments.len()
        )));
    }
    for (position, (argument, sort)) in (1..).zip(arguments.iter().zip(sorts)) {
        require_sort(argument, sort, || {
            format!("argument {position} of `{}`", name())
        })?;
    }
    Ok(())
}

fn rank(domain: &[SortNode], range: SortNode) -> String {
    let names = domain.iter().map(|sort| DynSort(sort.clone()).to_string());
    let names: Vec<_> = names.collect();
    format!("({}) -> {}", names.join(", "), DynSort(range))
}

/// Fails for a function from [`define!`](crate::define), whose calls are replaced by its body.
impl<R: Rank> TryFrom<&Func<R>> for DynFunc {
    type Error = Error;

    fn try_from(function: &Func<R>) -> Result<Self> {
        match function.definition() {
            None => Ok(Self(function.decl().clone())),
            Some(_) => Err(Error::Unsupported(
                "a defined function is no `DynFunc`; call it in `smt!` and convert the term"
                    .to_owned(),
            )),
        }
    }
}

/// As `f(Int, Int) -> Bool`.
impl fmt::Display for DynFunc {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rank = rank(&built(self.0.domain()), self.result().0);
        formatter.pad(&format!("{}{rank}", self.name()))
    }
}

impl fmt::Debug for DynFunc {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}
