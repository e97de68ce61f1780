//! Declared functions.

use std::fmt;
use std::marker::PhantomData;

use crate::ffi::{Decl, SortNode};
use crate::sort::sort_node;
use crate::term::for_each_tuple;
use crate::{Declare, HasSort, Result, Sort};

/// A function of rank `R`, such as `Func<fn(Int) -> Bool>`. Call it inside [`smt!`](crate::smt).
#[must_use]
pub struct Func<R: Rank> {
    decl: Decl,
    rank: PhantomData<R>,
}

impl<R: Rank> Func<R> {
    /// The caller knows that the declaration has rank `R`.
    pub(crate) fn from_decl(decl: Decl) -> Self {
        Self {
            decl,
            rank: PhantomData,
        }
    }

    pub(crate) fn decl(&self) -> &Decl {
        &self.decl
    }
}

impl<R: Rank> Clone for Func<R> {
    fn clone(&self) -> Self {
        Self::from_decl(self.decl.clone())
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
