//! Terms put together from parts: constructor calls, struct literals and tuples.

use super::call::Callable;
use super::decoy::decoy;
use super::field::{FieldOf, Witness, variant};
use super::frame::{Frame, Kept, Place, Recipe};
use super::kind::{Defaulting, Fallback, Kind, Open};
use crate::typed::func::{Func, Rank};
use crate::typed::sort::Sort;
use crate::typed::term::{built, for_each_tuple};
use crate::typed::theory::datatype::{Datatype, TupleOf};
use crate::typed::variable::Declare;

/// A datatype whose variant `V` is called with Rust values of the types `Fields`.
pub trait Positional<const V: u64, Fields>: Sort {
    /// `fn(..) -> Self`, over the types that stand for the fields' sorts.
    type Rank;
}

/// What a name with a capital letter can call. `Way` tells the two cases apart.
#[diagnostic::on_unimplemented(
    message = "this is neither a constructor of a sort nor a declared function",
    label = "cannot be called in `smt!`",
    note = "derive `Z3Tuple` for a struct or `Z3Datatype` for an enum, and call a variant by its own name; call Rust code inside `#(..)`"
)]
pub trait Constructs<const V: u64, Way> {
    type Rank: Rank;

    fn as_function(&self) -> Func<Self::Rank>;
}

#[diagnostic::do_not_recommend]
impl<const V: u64, T: Callable + ?Sized> Constructs<V, ()> for T {
    type Rank = T::Rank;

    fn as_function(&self) -> Func<T::Rank> {
        self.function().clone()
    }
}

macro_rules! constructs {
    ($arity:literal: $($field:ident $index:tt),*) => {
        #[diagnostic::do_not_recommend]
        impl<const V: u64, Function, T, R: Rank, $($field),*> Constructs<V, fn($($field),*) -> T> for Function
        where
            Function: Fn($($field),*) -> T,
            T: Positional<V, ($($field,)*), Rank: Declare<Declared = Func<R>>>,
        {
            type Rank = R;

            fn as_function(&self) -> Func<R> {
                Func::from_decl(built(Datatype::of::<T>()).constructor(variant::<V, T>()).clone())
            }
        }
    };
}

constructs!(0:);
for_each_tuple!(constructs);

#[inline]
pub fn constructor<const V: u64, T: Constructs<V, Way> + ?Sized, Way>(callee: &T) -> Func<T::Rank> {
    callee.as_function()
}

/// The variant of `S` that a struct literal makes.
pub struct Literal<S>(usize, Witness<S>);

impl<S> Clone for Literal<S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S> Copy for Literal<S> {}

#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a sort",
    label = "cannot be built in `smt!`",
    note = "derive `Z3Tuple` for a struct or `Z3Datatype` for an enum, or build a plain Rust value inside `#(..)`"
)]
pub trait Buildable {
    /// Always `Self`; see [`super::common_sort`].
    type Itself: Sort;
}

#[diagnostic::do_not_recommend]
impl<S: Sort> Buildable for S {
    type Itself = S;
}

decoy!(Buildable { type Itself = crate::typed::theory::sorts::Bool; });

/// Through the closure, rustc checks that each field is there once, and can be seen.
#[inline]
pub fn struct_literal<const V: u64, S: Buildable>(_: impl FnOnce() -> S) -> Literal<S::Itself> {
    Literal(variant::<V, S::Itself>(), Witness::unknown())
}

#[inline]
pub fn member<const V: u64, const F: u64, S, W: FieldOf<S, V, F, Sort = R>, R>(
    _: Literal<S>,
    _: Witness<W>,
    value: Kept<R>,
) -> (usize, Place) {
    (W::INDEX, value.0)
}

pub fn record<S: Sort>(
    frame: &Frame,
    Literal(variant, _): Literal<S>,
    members: &[(usize, Place)],
    base: Option<Kept<S>>,
) -> Kept<S> {
    let places = members
        .iter()
        .map(|&(_, place)| place)
        .chain(base.map(|base| base.0));
    let changed = Place::first_changed(places);
    Kept::new(frame.keep(
        Recipe::of::<Literal<S>>(variant as u128),
        changed.as_slice(),
        |filled| {
            let datatype = built(Datatype::of::<S>());
            let field = |index| match (members.iter().find(|member| member.0 == index), base) {
                (Some(&(_, place)), _) => filled.node(place).clone(),
                (None, Some(base)) => built(datatype.field(variant, index, filled.node(base.0))),
                (None, None) => unreachable!("rustc has seen every field"),
            };
            let fields: Vec<_> = (0..datatype.field_count(variant)).map(field).collect();
            built(datatype.constructor(variant).apply(&fields))
        },
    ))
}

#[inline]
pub fn tuple<const N: usize, S: TupleOf<N, Parts = P>, P, Kinds, D>(
    frame: &Frame,
    _: Kinds,
    parts: P,
) -> Open<Defaulting<D>, S>
where
    Kind<Kinds, ()>: Fallback<Sort = D>,
{
    Open::new(tuple_node::<S>(frame, &S::places(parts)))
}

pub(super) fn tuple_node<S: Sort>(frame: &Frame, parts: &[Place]) -> Place {
    frame.keep(Recipe::of::<Literal<S>>(0), parts, |filled| {
        let parts = parts.iter().map(|&place| filled.node(place));
        built(built(Datatype::of::<S>()).constructor(0).apply(parts))
    })
}
