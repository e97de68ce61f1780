//! The mode for the arguments of a declared function, and for the index of a term.

use std::cell::OnceCell;
use std::marker::PhantomData;
use std::ops::{Deref, Index};

use super::{Count, Type};
use crate::typed::expansion::call::{Callable, Takes, call};
use crate::typed::expansion::common_sort::{Expects, SameSortEq, SameSortNe};
use crate::typed::expansion::frame::{Frame, Kept, many, node0, node1, node2, term};
use crate::typed::expansion::infix::Input;
use crate::typed::expansion::kind::{FromContext, Open, PlainDecimal, Settles, expect, open};
use crate::typed::expansion::literal::{Decimal, Fitting, TakesDecimals};
use crate::typed::expansion::operand::{Accepts, Operand};
use crate::typed::expansion::record::tuple_node;
use crate::typed::sort::{HasSort, Sort};
use crate::typed::term::Term;
use crate::typed::theory::datatype::{ListOf, OptionOf, TupleOf};
use crate::typed::theory::ops;
use crate::typed::theory::sequence::access::Indexed;
use crate::typed::theory::sorts::Bool;

/// Its arithmetic is the frame's, through `Deref`.
#[derive(Clone, Copy)]
pub struct TermMode<'f>(pub(super) &'f Frame);

impl Deref for TermMode<'_> {
    type Target = Frame;

    #[inline]
    fn deref(&self) -> &Frame {
        self.0
    }
}

impl<'f> TermMode<'f> {
    /// An argument or an index that is a single Rust value. `&` and `*` before it change nothing.
    #[inline]
    pub fn value<
        T: Operand<Kind = K, Value = V> + ?Sized,
        K,
        V: ?Sized + 'static,
        S: Accepts<V>,
    >(
        self,
        value: &T,
    ) -> Open<K, S> {
        self.0.operand(value)
    }

    #[inline]
    pub fn borrowed<
        T: Operand<Kind = K, Value = V> + ?Sized,
        K,
        V: ?Sized + 'static,
        S: Accepts<V>,
    >(
        self,
        value: &T,
    ) -> Open<K, S> {
        self.0.operand(value)
    }

    #[inline]
    pub fn dereferenced<
        T: Operand<Kind = K, Value = V> + ?Sized,
        K,
        V: ?Sized + 'static,
        S: Accepts<V>,
    >(
        self,
        value: &T,
    ) -> Open<K, S> {
        self.0.operand(value)
    }

    #[inline]
    pub fn owned<T: Operand<Kind = K, Value = V>, K, V: ?Sized + 'static, S: Accepts<V>>(
        self,
        value: T,
    ) -> Open<K, S> {
        self.0.operand(&value)
    }

    /// [`Self::item`] of [`Self::value`], in one call.
    #[inline]
    pub fn item_value<Wanted: Expects<K, Output = S>, K, S>(
        self,
        value: impl Input<K, S>,
    ) -> Kept<Wanted> {
        self.0.expect(value)
    }

    /// `&` before anything else.
    #[inline]
    pub fn reference<K, S>(self, value: &Open<K, S>) -> Open<K, S> {
        *value
    }

    /// An argument or an index that can only be a term.
    #[inline]
    pub fn term<K, S>(self, value: Open<K, S>) -> Open<K, S> {
        value
    }

    /// The outcome of arithmetic.
    #[inline]
    pub fn result<K, S>(self, value: Open<K, S>) -> Open<K, S> {
        value
    }

    /// Completes an argument, an index, or a part of a tuple or a list.
    #[inline]
    pub fn item<Wanted: Expects<K, Output = S>, K, S>(self, value: Open<K, S>) -> Kept<Wanted> {
        expect(value)
    }

    pub fn tuple<const N: usize, S: TupleOf<N, Parts = P>, P>(
        self,
        _: Count<N>,
        parts: P,
    ) -> Open<FromContext, S> {
        Open::new(tuple_node::<S>(self.0, &S::places(parts)))
    }

    pub fn list<const N: usize, S: ListOf<N, Item = I>, I: Sort>(
        self,
        items: [Kept<I>; N],
    ) -> Open<FromContext, S> {
        Open::new(many(self.0, ops::list_of::<N, S>, items).0)
    }

    pub fn some<S: OptionOf<Item = I>, I: Sort>(self, item: Kept<I>) -> Open<FromContext, S> {
        Open::new(node1(self.0, ops::some::<S, I>, item).0)
    }

    pub fn none<S: OptionOf>(self) -> Open<FromContext, S> {
        Open::new(node0(self.0, ops::none::<S>).0)
    }

    /// What the arguments are passed to. It hands them on to [`Self::called`].
    #[inline]
    pub fn function<const N: usize, F: Callable<Rank = R> + ?Sized, R: Takes<N>>(
        self,
        _: Count<N>,
        _: &F,
    ) -> R::Gather {
        R::GATHER
    }

    #[inline]
    pub fn called<const N: usize, F: Callable<Rank = R> + ?Sized, R: Takes<N>>(
        self,
        _: Count<N>,
        callee: &F,
        arguments: R::Arguments,
    ) -> Term<R::Output> {
        term(self.0, call(self.0, callee.function(), arguments))
    }

    /// `==` between two Rust values.
    #[inline]
    pub fn equal_values<A, B, K, S: Sort>(
        self,
        a: impl Input<A, S>,
        b: impl Input<B, S>,
    ) -> Kept<Bool>
    where
        A: SameSortEq<B, Output = K>,
        K: Settles<S>,
    {
        self.0.equal(a, b)
    }

    #[inline]
    pub fn unequal_values<A, B, K, S: Sort>(
        self,
        a: impl Input<A, S>,
        b: impl Input<B, S>,
    ) -> Kept<Bool>
    where
        A: SameSortNe<B, Output = K>,
        K: Settles<S>,
    {
        self.0.unequal(a, b)
    }

    /// What the index is applied to.
    #[inline]
    pub fn indexed<T, S, Key, Item>(self, whole: &T) -> IndexedTerm<'f, S, Key, Item>
    where
        T: Operand<Kind: Settles<S>> + ?Sized,
        S: Accepts<T::Value> + Indexed<Key = Key, Item = Item>,
        Item: Sort,
    {
        IndexedTerm {
            frame: self.0,
            whole: self.0.operand(whole).1,
            key: PhantomData,
            item: OnceCell::new(),
        }
    }
}

/// `Index` returns a reference, so this holds the item that it builds.
pub struct IndexedTerm<'f, S, Key, Item: Sort> {
    frame: &'f Frame,
    whole: Kept<S>,
    key: PhantomData<Key>,
    item: OnceCell<Term<Item>>,
}

impl<S, Key: Sort, Item: Sort> Index<Kept<Key>> for IndexedTerm<'_, S, Key, Item>
where
    S: Indexed<Key = Key, Item = Item>,
{
    type Output = Term<Item>;

    #[inline(never)]
    fn index(&self, key: Kept<Key>) -> &Term<Item> {
        let item = node2(self.frame, ops::index::<S>, self.whole, key);
        self.item.get_or_init(|| term(self.frame, item))
    }
}

/// The parts of arithmetic that an expansion calls only through a mode.
impl Frame {
    /// The first argument is the literal as Rust reads it.
    #[inline]
    pub fn decimal<S: TakesDecimals>(
        &self,
        _: f64,
        exact: &Decimal,
        fits: Fitting<S>,
    ) -> Open<PlainDecimal, S> {
        self.number(exact, fits)
    }

    /// Lets a comparison or a cast join a group.
    #[inline]
    pub fn opened<K, S>(&self, value: Kept<K>) -> Open<K, S> {
        open(value)
    }

    /// A literal with a suffix, or an operand of `&&` or `||`.
    #[inline]
    pub fn typed<T: HasSort<Sort: Expects<K, Output = S>>, K, S>(
        &self,
        _: Type<T>,
        value: Open<K, S>,
    ) -> Kept<T::Sort> {
        expect(value)
    }
}
