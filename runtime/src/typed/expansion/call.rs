//! Calls of declared functions.

use super::frame::{Frame, Kept, Place, Recipe};
use crate::typed::func::{Func, Rank};
use crate::typed::sort::Sort;
use crate::typed::term::{built, for_each_tuple};

/// A declared function, behind any number of references.
pub trait Callable {
    type Rank: Rank;

    fn function(&self) -> &Func<Self::Rank>;
}

#[diagnostic::do_not_recommend]
impl<R: Rank> Callable for Func<R> {
    type Rank = R;

    fn function(&self) -> &Self {
        self
    }
}

#[diagnostic::do_not_recommend]
impl<T: Callable + ?Sized> Callable for &T {
    type Rank = T::Rank;

    fn function(&self) -> &Func<T::Rank> {
        T::function(self)
    }
}

#[diagnostic::on_unimplemented(
    message = "a function of rank `{Self}` does not take {N} argument(s)",
    label = "called with {N} argument(s)"
)]
pub trait Takes<const N: usize>: Rank {
    type Arguments;

    /// A function pointer that puts its parameters in a tuple of [`Self::Arguments`].
    type Gather;

    const GATHER: Self::Gather;

    fn places(arguments: Self::Arguments) -> [Place; N];
}

macro_rules! takes {
    ($arity:literal: $($parameter:ident $index:tt),*) => {
        #[diagnostic::do_not_recommend]
        impl<$($parameter: Sort,)* R: Sort> Takes<$arity> for fn($($parameter),*) -> R {
            type Arguments = ($(Kept<$parameter>,)*);
            type Gather = fn($(Kept<$parameter>),*) -> Self::Arguments;

            #[allow(non_snake_case, reason = "each parameter is named after its type")]
            const GATHER: Self::Gather = |$($parameter),*| ($($parameter,)*);

            #[inline]
            fn places(_arguments: Self::Arguments) -> [Place; $arity] {
                [$(_arguments.$index.0),*]
            }
        }
    };
}

takes!(0:);
for_each_tuple!(takes);

#[inline(never)]
pub fn call<const N: usize, R: Takes<N>>(
    frame: &Frame,
    function: &Func<R>,
    arguments: R::Arguments,
) -> Kept<R::Output> {
    let places = R::places(arguments);
    let recipe = match function.definition() {
        Some(definition) => Recipe::of::<Func<R>>(definition.number.into()),
        // The kept call holds its declaration, so no other can take that address.
        None => Recipe::of::<R>(function.decl().address() as u128),
    };
    Kept::new(frame.keep(recipe, &places, |filled| {
        built(function.apply(places.map(|place| filled.node(place))))
    }))
}
