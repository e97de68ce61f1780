//! How rustc learns the sort of a group of operands that must share one.
//!
//! Each operand has a *kind*: its sort, or a marker that its sort is inferred from the others. Kinds
//! are joined from the leaves up, and the group's sort `S` is set once, at its top. After a
//! mismatch `S` stays unknown, so rustc has nothing more to report.

use std::marker::PhantomData;

use super::common_sort::Expects;
use super::frame::{Kept, Place};
use crate::typed::sort::Sort;
use crate::typed::theory::sorts::{Int, Real};

/// In compiler messages: an integer literal or Rust integer, whose sort is inferred from the other operand.
#[derive(Debug)]
pub enum PlainInteger {}

/// In compiler messages: a decimal literal or Rust float, whose sort is inferred from the other operand.
#[derive(Debug)]
pub enum PlainDecimal {}

/// The kind of a term whose sort is inferred from the other operands, and is `D` if they give none.
pub struct Defaulting<D>(PhantomData<D>);

/// The kind of a term whose sort only the context can give.
pub enum FromContext {}

/// Says that an operand of kind `K` is in a group of sort `S`.
pub struct Kind<K, S>(PhantomData<(K, S)>);

/// An operand whose group is not complete yet.
pub struct Open<K, S>(pub Kind<K, S>, pub Kept<S>);

impl<K, S> Open<K, S> {
    #[inline]
    pub(crate) fn new(place: Place) -> Self {
        Self(Kind::new(), Kept::new(place))
    }
}

impl<K, S> Clone for Open<K, S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K, S> Copy for Open<K, S> {}

impl<K, S> Kind<K, S> {
    #[inline]
    #[must_use]
    pub(crate) const fn new() -> Self {
        Self(PhantomData)
    }
}

impl<K, S> Default for Kind<K, S> {
    fn default() -> Self {
        Self::new()
    }
}

impl<K, S> Clone for Kind<K, S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K, S> Copy for Kind<K, S> {}

/// The sort of a group of this kind that no further operand joins.
#[diagnostic::on_unimplemented(message = "expected sort `{S}`, found `{Self}`")]
pub trait Settles<S> {}

#[diagnostic::do_not_recommend]
impl<S: Sort> Settles<S> for S {}
#[diagnostic::do_not_recommend]
impl Settles<Int> for PlainInteger {}
#[diagnostic::do_not_recommend]
impl Settles<Real> for PlainDecimal {}
#[diagnostic::do_not_recommend]
impl<D> Settles<D> for Defaulting<D> {}
#[diagnostic::do_not_recommend]
impl<S> Settles<S> for FromContext {}

/// Completes a group, which then has its own sort.
#[inline]
pub fn settle<K: Settles<S>, S>(open: Open<K, S>) -> Kept<S> {
    open.1
}

/// Completes the group of an operator's operands, whose result has another sort.
#[inline]
pub fn settle_operands<K: Settles<S>, S, R>(operands: (Kind<K, S>, Kept<R>)) -> Kept<R> {
    operands.1
}

/// Completes a group that must have the sort `Wanted`.
#[inline]
pub fn expect<Wanted: Expects<K, Output = S>, K, S>(open: Open<K, S>) -> Kept<Wanted> {
    Kept::new(open.1.0)
}

/// Like [`expect`], but keeps the kind, apart from the sort, to choose a default from.
#[inline]
pub fn expect_apart<Wanted: Expects<K, Output = S>, K, S>(
    open: Open<K, S>,
) -> (Kind<K, ()>, Kept<Wanted>) {
    (Kind::new(), Kept::new(open.1.0))
}

/// Passes a group on through an operator's result.
#[inline]
pub fn carry<K, S>(kind: Kind<K, S>, kept: Kept<S>) -> Open<K, S> {
    Open(kind, kept)
}

/// Lets a term whose sort is fixed join a group.
#[inline]
pub fn open<K, S>(kept: Kept<K>) -> Open<K, S> {
    Open::new(kept.0)
}

/// The kind of `sum()`, which is zero in any sort of numbers.
#[must_use]
pub fn no_operands<S>() -> Kind<PlainInteger, S> {
    Kind::new()
}

pub fn no_members<S>(_: Kind<PlainInteger, S>) -> [Kept<S>; 0] {
    []
}

/// The sort that [`settle`] would give, for building the default of a container.
pub trait Fallback {
    type Sort;
}

impl<S: Sort> Fallback for S {
    type Sort = S;
}

impl Fallback for PlainInteger {
    type Sort = Int;
}

impl Fallback for PlainDecimal {
    type Sort = Real;
}

impl<D> Fallback for Defaulting<D> {
    type Sort = D;
}

impl Fallback for FromContext {
    type Sort = Self;
}
