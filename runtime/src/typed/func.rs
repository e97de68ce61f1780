//! Declared and defined functions.

use std::fmt;
use std::marker::PhantomData;
use std::rc::Rc;

use crate::error::Result;
use crate::ffi::thread_bound::thread_bound;
use crate::ffi::{Decl, Node, SortNode};
use crate::typed::sort::{HasSort, Sort, sort_node};
use crate::typed::term::for_each_tuple;
use crate::typed::variable::Declare;
use crate::untyped::definition::Definition;

/// A function of rank `R`, such as `Func<fn(Int) -> Bool>`. Call it inside [`smt!`](crate::smt).
///
/// ```
/// use z3_dsl::prelude::*;
///
/// declare!(price: fn(Str) -> Int);
/// let mut solver = Solver::new();
/// solver.assert(smt!(price("tea") == 3 && price("cake") == price("tea") + 2))?;
/// let model = solver.solve()?.expect("the prices are given");
/// assert_eq!(model.get::<i64>(&smt!(price("cake")))?, 5);
/// # Ok::<(), z3_dsl::Error>(())
/// ```
#[must_use]
pub struct Func<R: Rank> {
    decl: Decl,
    definition: Option<Rc<Definition>>,
    rank: PhantomData<R>,
}

thread_bound!(Func<R: Rank>);

impl<R: Rank> Func<R> {
    /// The caller knows that the declaration has rank `R`.
    pub(crate) fn from_decl(decl: Decl) -> Self {
        Self {
            decl,
            definition: None,
            rank: PhantomData,
        }
    }

    pub(crate) fn with_definition(&self, definition: Rc<Definition>) -> Self {
        Self {
            definition: Some(definition),
            ..self.clone()
        }
    }

    /// The body, for a function from `define!`. No term mentions such a function's [`Self::decl`].
    pub(crate) fn definition(&self) -> Option<&Definition> {
        self.definition.as_deref()
    }

    pub(crate) fn apply<'a>(&self, arguments: impl IntoIterator<Item = &'a Node>) -> Result<Node> {
        match &self.definition {
            Some(definition) => definition
                .body
                .substitute(&definition.parameters, arguments),
            None => self.decl.apply(arguments),
        }
    }

    pub(crate) fn decl(&self) -> &Decl {
        &self.decl
    }
}

impl<R: Rank> Clone for Func<R> {
    fn clone(&self) -> Self {
        Self {
            decl: self.decl.clone(),
            definition: self.definition.clone(),
            rank: PhantomData,
        }
    }
}

impl<R: Rank> fmt::Display for Func<R> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.decl, formatter)
    }
}

impl<R: Rank> fmt::Debug for Func<R> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.decl, formatter)
    }
}

/// The sorts of a function's parameters and result: `fn(A, B) -> R`, with up to 12 parameters.
pub trait Rank: 'static {
    /// The sort of a call.
    type Output: Sort;

    #[doc(hidden)]
    fn domain() -> Result<Vec<SortNode>>;
}

macro_rules! rank {
    ($arity:literal: $($parameter:ident $index:tt),*) => {
        impl<$($parameter: Sort,)* R: Sort> Rank for fn($($parameter),*) -> R {
            type Output = R;

            fn domain() -> Result<Vec<SortNode>> {
                Ok(vec![$(sort_node::<$parameter>()?),*])
            }
        }

        #[diagnostic::do_not_recommend]
        impl<$($parameter: HasSort,)* R: HasSort> Declare for fn($($parameter),*) -> R {
            type Declared = Func<fn($($parameter::Sort),*) -> R::Sort>;

            fn declare(
                make: impl FnOnce(&[SortNode], &SortNode) -> Result<Decl>,
            ) -> Result<Self::Declared> {
                let domain = <fn($($parameter::Sort),*) -> R::Sort>::domain()?;
                make(&domain, &sort_node::<R::Sort>()?).map(Func::from_decl)
            }
        }
    };
}

rank!(0:);
for_each_tuple!(rank);
