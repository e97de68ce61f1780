//! Rust values of datatypes, to terms and back.

use std::borrow::Cow;
use std::cell::Cell;

use super::Datatype;
use super::layout::SortRef;
use crate::error::{Error, Result};
use crate::ffi::Node;
use crate::typed::expansion::operand::Accepts;
use crate::typed::model::{FromModel, Model};
use crate::typed::sort::{HasSort, Sort};
use crate::typed::term::{Term, built};
use crate::untyped::values::not_a_value;

/// Encoding, decoding and dropping a Rust value all recurse, so its depth is limited to protect the
/// stack.
const MAX_DEPTH: usize = 1000;

thread_local! {
    static DEPTH: Cell<usize> = const { Cell::new(0) };
}

/// A guard that counts one level of nesting until it is dropped.
struct Level;

impl Level {
    fn enter<S: Sort>() -> Result<Self> {
        if DEPTH.get() >= MAX_DEPTH {
            return Err(Error::TooDeep {
                sort: S::name(),
                limit: MAX_DEPTH,
            });
        }
        DEPTH.set(DEPTH.get() + 1);
        Ok(Self)
    }
}

impl Drop for Level {
    fn drop(&mut self) {
        DEPTH.set(DEPTH.get() - 1);
    }
}

/// The term for a value, of which `parts` gives the variant and the fields.
pub fn encode<'a, S: Sort>(parts: impl FnOnce() -> (usize, Vec<Node>)) -> Cow<'a, Term<S>> {
    let _level = built(Level::enter::<S>());
    let (variant, fields) = parts();
    Cow::Owned(Term::built(
        Datatype::of::<S>().and_then(|datatype| datatype.constructor(variant).apply(&fields)),
    ))
}

pub fn node_of<S: Accepts<V>, V: ?Sized>(value: &V) -> Node {
    S::term(value).into_owned().into_node()
}

/// A value in a model, taken apart.
pub struct Parts {
    pub variant: usize,
    pub fields: Vec<Node>,
    _level: Level,
}

impl Parts {
    pub fn of<S: Sort>(value: &Node) -> Result<Self> {
        let variant = Datatype::of::<S>()?
            .variant_of(value)
            .ok_or_else(|| not_a_value(value))?;
        Ok(Self {
            variant,
            fields: value.children()?,
            _level: Level::enter::<S>()?,
        })
    }
}

/// The type of a field, whose values convert to and from the sort that `A` stands for. A derive
/// requires only this trait, so that an unsuitable type causes one error.
#[diagnostic::on_unimplemented(
    message = "a field of type `{Self}` has no sort, or not the one given",
    label = "cannot be a field of a sort",
    note = "derive `Z3Tuple`, `Z3Enum` or `Z3Datatype` for a type of your own; mark a `usize` with `#[z3(sort = Int)]`"
)]
pub trait StoredAs<A>: Sized {
    fn sort() -> SortRef;
    fn encode(&self) -> Node;
    fn decode(value: &Node, model: &Model) -> Result<Self>;
}

#[diagnostic::do_not_recommend]
impl<T: FromModel<A::Sort>, A: HasSort<Sort: Accepts<T>>> StoredAs<A> for T {
    fn sort() -> SortRef {
        SortRef::of::<A>()
    }

    fn encode(&self) -> Node {
        node_of::<A::Sort, T>(self)
    }

    fn decode(value: &Node, model: &Model) -> Result<Self> {
        FromModel::decode(value, model)
    }
}

impl<T: HasSort> HasSort for Box<T> {
    type Sort = T::Sort;
}

#[diagnostic::do_not_recommend]
impl<S: Accepts<T>, T> Accepts<Box<T>> for S {
    fn term(value: &Box<T>) -> Cow<'_, Term<S>> {
        <S as Accepts<T>>::term(value)
    }
}

#[diagnostic::do_not_recommend]
impl<S, T: FromModel<S>> FromModel<S> for Box<T> {
    fn decode(value: &Node, model: &Model) -> Result<Self> {
        T::decode(value, model).map(Box::new)
    }
}

#[diagnostic::do_not_recommend]
impl<S: Sort> FromModel<S> for Term<S> {
    fn decode(value: &Node, _: &Model) -> Result<Self> {
        Ok(Self::from_node(value.clone()))
    }
}
