//! Rust arrays as sorts: a datatype with a field for each element, so the length cannot be wrong.

use std::borrow::Cow;
use std::iter;

use super::Datatype;
use super::layout::{Layout, SortRef};
use super::table::datatype;
use super::value::{Parts, encode, node_of};
use crate::error::{Error, Result};
use crate::ffi::{Node, SortNode};
use crate::typed::expansion::field::Field;
use crate::typed::expansion::kind::{Defaulting, Fallback};
use crate::typed::expansion::operand::{Accepts, Operand};
use crate::typed::model::{FromModel, Model};
use crate::typed::sort::{HasSort, Sort};
use crate::typed::term::{Term, built, nodes};
use crate::typed::theory::numbers::numeral;
use crate::typed::theory::ops::{ite, or};
use crate::typed::theory::sequence::access::{Container, Indexed, Listed, Measured, Positioned};
use crate::typed::theory::sorts::{Bool, Int};

impl<T: HasSort, const N: usize> HasSort for [T; N] {
    type Sort = [T::Sort; N];
}

#[diagnostic::do_not_recommend]
impl<S: Sort, const N: usize> Sort for [S; N] {
    fn name() -> String {
        format!("[{}; {N}]", S::name())
    }

    fn make() -> Result<SortNode> {
        datatype::<Self>()
    }

    fn layout() -> Option<Layout> {
        Some(Layout::positional(
            "items",
            iter::repeat_n(SortRef::of::<S>(), N),
        ))
    }
}

/// `I` is in range, since rustc has checked the pattern that it comes from against the array's
/// length.
#[diagnostic::do_not_recommend]
impl<const V: u64, const I: u64, S: Sort, const N: usize> Field<V, I, S> for [S; N] {
    #[expect(clippy::cast_possible_truncation, reason = "it is below `N`")]
    const INDEX: usize = I as usize;
    type As = S;
}

#[diagnostic::do_not_recommend]
impl<T: Operand<Kind: Fallback> + 'static, const N: usize> Operand for [T; N] {
    type Kind = Defaulting<[<T::Kind as Fallback>::Sort; N]>;
    type Value = Self;

    fn value(&self) -> &Self {
        self
    }
}

#[diagnostic::do_not_recommend]
impl<S: Accepts<T>, T, const N: usize> Accepts<[T; N]> for [S; N] {
    fn term(value: &[T; N]) -> Cow<'_, Term<Self>> {
        encode(|| (0, value.iter().map(node_of::<S, T>).collect()))
    }
}

#[diagnostic::do_not_recommend]
impl<S: Sort, T: FromModel<S>, const N: usize> FromModel<[S; N]> for [T; N] {
    fn decode(value: &Node, model: &Model) -> Result<Self> {
        let parts = Parts::of::<[S; N]>(value)?;
        let items: Vec<T> = parts
            .fields
            .iter()
            .map(|item| T::decode(item, model))
            .collect::<Result<_>>()?;
        Ok(items
            .try_into()
            .unwrap_or_else(|_| unreachable!("one field for each element")))
    }
}

impl<S: Sort, const N: usize> Positioned for [S; N] {}

#[diagnostic::do_not_recommend]
impl<S: Sort, const N: usize> Measured for [S; N] {
    fn length(_: &Term<Self>) -> Term<Int> {
        numeral(&N)
    }
}

/// A constant index that is out of range panics, as in Rust. A symbolic one gives the last element.
#[diagnostic::do_not_recommend]
impl<S: Sort, const N: usize> Indexed for [S; N] {
    type Key = Int;
    type Item = S;

    fn item(whole: &Term<Self>, key: &Term<Int>) -> Term<S> {
        let datatype = built(Datatype::of::<Self>());
        let element = |index| Term::built(datatype.field(0, index, whole.node()));
        let constant = key.node().as_rational().map(|index| index.to_integer());
        let last = match &constant {
            Some(index) => usize::try_from(index).ok().filter(|&index| index < N),
            None => N.checked_sub(1),
        };
        let last = built(last.ok_or_else(|| Error::OutOfRange {
            value: format!("the index {key}"),
            target: Self::name(),
        }));
        let others = if constant.is_some() { 0..0 } else { 0..last };
        others.rfold(element(last), |rest, index| {
            ite(&Int::equal(key, &numeral(&index)), &element(index), &rest)
        })
    }
}

#[diagnostic::do_not_recommend]
impl<S: Sort, const N: usize> Container for [S; N] {
    type Member = S;

    fn contains(whole: &Term<Self>, member: &Term<S>) -> Term<Bool> {
        let tests: Vec<_> = (0..N)
            .map(|index| S::equal(&Self::item(whole, &numeral(&index)), member))
            .collect();
        or(&tests.iter().collect::<Vec<_>>())
    }
}

/// Sorts that a list of `N` items can take.
#[diagnostic::on_unimplemented(
    message = "a list of {N} item(s) cannot have the sort `{Self}`",
    label = "this is a sequence or a Rust array",
    note = "for a set, write `set::of(a, b)`"
)]
pub trait ListOf<const N: usize>: Sort {
    type Item: Sort;

    fn list(items: &[&Term<Self::Item>]) -> Term<Self>;
}

#[diagnostic::do_not_recommend]
impl<S: Listed, const N: usize> ListOf<N> for S {
    type Item = S::Item;

    fn list(items: &[&Term<S::Item>]) -> Term<S> {
        <S as Listed>::list(items)
    }
}

#[diagnostic::do_not_recommend]
impl<S: Sort, const N: usize> ListOf<N> for [S; N] {
    type Item = S;

    fn list(items: &[&Term<S>]) -> Term<Self> {
        Term::built(
            Datatype::of::<Self>().and_then(|array| array.constructor(0).apply(nodes(items))),
        )
    }
}

pub fn list_of<const N: usize, S: ListOf<N>>(items: &[&Term<S::Item>]) -> Term<S> {
    S::list(items)
}
