//! Methods that terms have, and that a Rust value may have too, such as `len` and `contains`.
//!
//! An expansion calls the method on what the mode's `receiver` gives. For a Rust value that is the
//! value itself. For a term it is a [`Recorder`], which only returns the operands; the expansion
//! then applies the operator to them. That code must also compile when the receiver is a Rust
//! value, so the other modes give it the types of operands that it accepts, and no values.

use std::borrow::Cow;
use std::marker::PhantomData;
use std::ops::{Deref, Range, RangeInclusive};

use super::list_mode::ListMode;
use super::probe::HasZ3Items;
use super::rust_mode::RustMode;
use super::term_mode::TermMode;
use super::{Count, Type};
use crate::typed::expansion::common_sort::SameSort;
use crate::typed::expansion::frame::{Frame, Kept, term};
use crate::typed::expansion::kind::{Open, Settles};
use crate::typed::expansion::operand::{Accepts, Operand};
use crate::typed::sort::Sort;
use crate::typed::term::Term;
use crate::typed::theory::families::Ordered;
use crate::typed::theory::ops;
use crate::typed::theory::sorts::Bool;

/// Has each method of the operator table that takes `N` arguments.
pub struct Recorder<R, const N: usize>(R);

z3_dsl_macros::recorder_methods!();

/// A term whose group of operands is not complete yet. `K` is its kind.
pub struct Unsettled<K, S: Sort>(Term<S>, PhantomData<K>);

#[diagnostic::do_not_recommend]
impl<K: 'static, S: Sort> Operand for Unsettled<K, S> {
    type Kind = K;
    type Value = Self;

    fn value(&self) -> &Self {
        self
    }
}

#[diagnostic::do_not_recommend]
impl<K, S: Sort> Accepts<Unsettled<K, S>> for S {
    fn term(value: &Unsettled<K, S>) -> Cow<'_, Term<S>> {
        Cow::Borrowed(&value.0)
    }
}

impl<K, S: Sort> HasZ3Items for Unsettled<K, S> {}

/// A mode that takes the result of a method, which has kind `K`.
pub trait TakesResult<K, S> {
    type Taken;

    fn take(self, result: Open<K, S>) -> Self::Taken;
}

impl<K, S: Sort> TakesResult<K, S> for TermMode<'_> {
    type Taken = Unsettled<K, S>;

    fn take(self, result: Open<K, S>) -> Self::Taken {
        Unsettled(term(self.0, result.1), PhantomData)
    }
}

impl<K: Settles<S>, S: Sort> TakesResult<K, S> for RustMode<'_> {
    type Taken = Term<S>;

    fn take(self, result: Open<K, S>) -> Term<S> {
        term(self.0, result.1)
    }
}

impl<K: Settles<S>, S: Sort> TakesResult<K, S> for ListMode<'_> {
    type Taken = Term<S>;

    fn take(self, result: Open<K, S>) -> Term<S> {
        term(self.0, result.1)
    }
}

/// A tuple of kinds, for operands of the types `Operands` that never exist.
pub trait StandIns<Operands> {}

impl<A, S> StandIns<(Open<A, S>,)> for (A,) {}
impl<A, B, S, T> StandIns<(Open<A, S>, Open<B, T>)> for (A, B) {}
impl<A, B, C, S, T, U> StandIns<(Open<A, S>, Open<B, T>, Open<C, U>)> for (A, B, C) {}

const RECORDED: &str = "a term's method always has its operands";

impl TermMode<'_> {
    #[inline]
    pub fn receiver<const N: usize, R, K, V, S>(
        self,
        _: Count<N>,
        receiver: R,
    ) -> Recorder<Open<K, S>, N>
    where
        R: Operand<Kind = K, Value = V>,
        V: ?Sized + 'static,
        S: Accepts<V>,
    {
        Recorder(self.0.operand(&receiver))
    }

    #[inline]
    pub fn operands<Kinds, Operands: Copy>(
        self,
        _: Type<Kinds>,
        recorded: &Operands,
    ) -> Option<Operands> {
        Some(*recorded)
    }

    /// The method's result, if its sort is its own.
    #[inline]
    pub fn returned<T, S: Sort>(self, _: T, built: Option<Kept<S>>) -> Term<S> {
        term(self.0, built.expect(RECORDED))
    }

    /// The method's result, if it has the receiver's sort.
    #[inline]
    pub fn returned_open<T, M: TakesResult<K, S>, K, S>(
        self,
        _: T,
        built: Option<Open<K, S>>,
        outer: M,
    ) -> M::Taken {
        outer.take(built.expect(RECORDED))
    }
}

/// Defines the methods of a mode whose receiver does all the work.
macro_rules! passing_results {
    () => {
        #[inline]
        pub fn operands<Kinds: StandIns<Operands>, Operands, T>(
            self,
            _: Type<Kinds>,
            _: &T,
        ) -> Option<Operands> {
            None
        }

        #[inline]
        pub fn returned<T, S>(self, result: T, _: Option<Kept<S>>) -> T {
            result
        }

        #[inline]
        pub fn returned_open<T, M, K: Settles<S>, S>(
            self,
            result: T,
            _: Option<Open<K, S>>,
            _: M,
        ) -> T {
            result
        }
    };
}

impl RustMode<'_> {
    #[inline]
    pub fn receiver<const N: usize, R>(self, _: Count<N>, receiver: R) -> R {
        receiver
    }

    passing_results!();
}

/// A Rust range with both ends.
pub trait Bounds {
    type Bound;
    const IS_INCLUSIVE: bool;

    fn ends(&self) -> [&Self::Bound; 2];
}

impl<T> Bounds for Range<T> {
    type Bound = T;
    const IS_INCLUSIVE: bool = false;

    fn ends(&self) -> [&T; 2] {
        [&self.start, &self.end]
    }
}

impl<T> Bounds for RangeInclusive<T> {
    type Bound = T;
    const IS_INCLUSIVE: bool = true;

    fn ends(&self) -> [&T; 2] {
        [self.start(), self.end()]
    }
}

/// The mode for `contains` on a Rust range. Its argument is built as in [`TermMode`].
#[derive(Clone, Copy)]
pub struct RangeMode<'f>(pub(super) TermMode<'f>);

impl<'f> RangeMode<'f> {
    pub fn receiver<R>(self, _: Count<1>, range: R) -> RangeReceiver<'f, R> {
        RangeReceiver(self.0.0, range)
    }

    passing_results!();
}

impl<'f> Deref for RangeMode<'f> {
    type Target = TermMode<'f>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

pub struct RangeReceiver<'f, R>(&'f Frame, R);

impl<R: Bounds<Bound = B>, B: Operand> RangeReceiver<'_, R> {
    pub fn contains<K, S>(self, item: Open<K, S>) -> Term<Bool>
    where
        K: SameSort<B::Kind, Output: Settles<S>>,
        S: Ordered + Accepts<B::Value>,
    {
        let item = term(self.0, item.1);
        let [start, end] = self.1.ends().map(|end| S::term(end.value()));
        let below_end = if R::IS_INCLUSIVE { S::at_most } else { S::less };
        ops::and(&[&S::at_most(&start, &item), &below_end(&item, &end)])
    }
}
