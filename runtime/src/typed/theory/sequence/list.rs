//! `Seq`: the sort, and its values to and from Rust.

use std::borrow::Cow;
use std::convert::Infallible;
use std::marker::PhantomData;

use super::access::{Container, Indexed, Listed, Measured, Positioned};
use super::{Sequence, join, joined};
use crate::error::Result;
use crate::ffi::{Node, SortNode, sequence};
use crate::typed::expansion::kind::{Defaulting, Fallback};
use crate::typed::expansion::operand::{Accepts, Operand};
use crate::typed::model::{FromModel, Model};
use crate::typed::sort::{HasSort, Sort, sort_node};
use crate::typed::term::{Term, built};
use crate::typed::theory::families::Addable;
use crate::typed::theory::sorts::{Bool, Int};
use crate::untyped::values::items_of;

/// The sort of finite sequences of items of sort `S`. `Vec<T>` stands for it.
///
/// ```
/// use z3_dsl::prelude::*;
///
/// declare!(front: Seq<Int>);
/// let whole = vec![1, 2, 3];
/// let mut solver = Solver::new();
/// solver.assert(smt!(front + [3] == whole))?;
/// let model = solver.solve()?.expect("the list ends in 3");
/// assert_eq!(model.get::<Vec<i32>>(&front)?, [1, 2]);
/// # Ok::<(), z3_dsl::Error>(())
/// ```
#[derive(Debug)]
pub struct Seq<S>(Infallible, PhantomData<S>);

impl<T: HasSort> HasSort for Seq<T> {
    type Sort = Seq<T::Sort>;
}

impl<T: HasSort> HasSort for Vec<T> {
    type Sort = Seq<T::Sort>;
}

impl<S: Sort> Sort for Seq<S> {
    fn name() -> String {
        format!("Seq<{}>", S::name())
    }

    fn make() -> Result<SortNode> {
        sequence::sort(&sort_node::<S>()?)
    }
}

fn unit<S: Sort>(item: &Term<S>) -> Node {
    built(sequence::unit(item.node()))
}

fn from_units<S: Sort>(units: impl Iterator<Item = Node>) -> Term<Seq<S>> {
    let units: Vec<_> = units.collect();
    Term::built(joined::<Seq<S>, _>(&units, |unit| unit))
}

macro_rules! rust_lists {
    ($([$($generics:tt)*] $type:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<S: Accepts<T>, T, $($generics)*> Accepts<$type> for Seq<S> {
            fn term(items: &$type) -> Cow<'_, Term<Self>> {
                Cow::Owned(from_units(items.iter().map(|item| unit(&S::term(item)))))
            }
        }
    )*};
}

rust_lists!([][T], [] Vec<T>, [const N: usize] [T; N]);

macro_rules! list_operands {
    ($($type:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<T: Operand<Kind: Fallback> + 'static> Operand for $type {
            type Kind = Defaulting<Seq<<T::Kind as Fallback>::Sort>>;
            type Value = Self;

            fn value(&self) -> &Self {
                self
            }
        }
    )*};
}

list_operands!([T], Vec<T>);

#[diagnostic::do_not_recommend]
impl<S, T: FromModel<S>> FromModel<Seq<S>> for Vec<T> {
    fn decode(value: &Node, model: &Model) -> Result<Self> {
        let items = items_of(value)?;
        items.iter().map(|item| T::decode(item, model)).collect()
    }
}

#[diagnostic::do_not_recommend]
impl<S: Sort> Sequence for Seq<S> {}

#[diagnostic::do_not_recommend]
impl<S: Sort> Addable for Seq<S> {
    fn add(operands: &[&Term<Self>]) -> Term<Self> {
        join(operands)
    }
}

impl<S: Sort> Positioned for Seq<S> {}

#[diagnostic::do_not_recommend]
impl<S: Sort> Measured for Seq<S> {
    fn length(whole: &Term<Self>) -> Term<Int> {
        Term::built(sequence::length(whole.node()))
    }
}

#[diagnostic::do_not_recommend]
impl<S: Sort> Indexed for Seq<S> {
    type Key = Int;
    type Item = S;

    fn item(whole: &Term<Self>, key: &Term<Int>) -> Term<S> {
        Term::built(sequence::nth(whole.node(), key.node()))
    }
}

#[diagnostic::do_not_recommend]
impl<S: Sort> Container for Seq<S> {
    type Member = S;

    fn contains(whole: &Term<Self>, member: &Term<S>) -> Term<Bool> {
        Term::built(sequence::contains(whole.node(), &unit(member)))
    }
}

#[diagnostic::do_not_recommend]
impl<S: Sort> Listed for Seq<S> {
    type Item = S;

    fn list(items: &[&Term<S>]) -> Term<Self> {
        from_units(items.iter().map(|item| unit(item)))
    }
}

pub(super) mod ops {
    use super::{Defaulting, Fallback, Seq};
    use crate::typed::expansion::kind::Kind;

    #[must_use]
    pub fn list_kind<K: Fallback, S>(_: Kind<K, ()>) -> Kind<Defaulting<Seq<K::Sort>>, S> {
        Kind::new()
    }
}
