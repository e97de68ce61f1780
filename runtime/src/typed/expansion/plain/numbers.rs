//! Operators on plain numbers that Rust has, and that the sort `Int` lacks or would give another sort.

use std::any::TypeId;

use num_bigint::BigInt;
use num_traits::AsPrimitive;

use super::Type;
use crate::typed::expansion::common_sort::{
    SameSortAnd, SameSortOr, SameSortShl, SameSortShr, SameSortXor,
};
use crate::typed::expansion::constant;
use crate::typed::expansion::frame::{Frame, Kept, node1, node2};
use crate::typed::expansion::infix::Input;
use crate::typed::expansion::kind::{
    Defaulting, FromContext, Open, PlainDecimal, PlainInteger, Settles,
};
use crate::typed::expansion::literal::{Integers, TakesIntegers};
use crate::typed::expansion::operand::{Accepts, Operand};
use crate::typed::sort::{HasSort, Sort};
use crate::typed::term::{Term, built};
use crate::typed::theory::bitvec::BitVector;
use crate::typed::theory::cast_source::CastSource;
use crate::typed::theory::families::{Bitwise, CastTo};
use crate::typed::theory::numbers::{Int, numeral};
use crate::typed::theory::ops;

/// A shift of a plain `Int` by more bits is taken for a mistake.
const LONGEST_SHIFT: usize = 1 << 16;

fn plain_value(term: &Term<Int>) -> BigInt {
    constant::big_integer(term.node())
        .expect("an operator on bits needs a bit-vector, or plain integers that are all defined")
}

fn shift_distance(by: &Term<Int>) -> usize {
    let by = plain_value(by);
    let bits = usize::try_from(&by)
        .ok()
        .filter(|&bits| bits <= LONGEST_SHIFT);
    bits.unwrap_or_else(|| panic!("cannot shift an integer by {by} bits"))
}

/// A kind that has `&`, `|` and `^` in the sort `S`. Plain integers have them as `Int`s too.
#[diagnostic::on_unimplemented(
    message = "`&`, `|` and `^` need `Bool` or bit-vectors, found `{S}`",
    label = "terms of sort `{S}` have no bits"
)]
pub trait HasBitOperators<S: Sort> {
    fn and(a: &Term<S>, b: &Term<S>) -> Term<S>;
    fn or(a: &Term<S>, b: &Term<S>) -> Term<S>;
    fn xor(a: &Term<S>, b: &Term<S>) -> Term<S>;
}

#[diagnostic::do_not_recommend]
impl<K, S: Bitwise> HasBitOperators<S> for K {
    fn and(a: &Term<S>, b: &Term<S>) -> Term<S> {
        ops::bit_and(&[a, b])
    }

    fn or(a: &Term<S>, b: &Term<S>) -> Term<S> {
        ops::bit_or(&[a, b])
    }

    fn xor(a: &Term<S>, b: &Term<S>) -> Term<S> {
        ops::bit_xor(&[a, b])
    }
}

#[diagnostic::do_not_recommend]
impl HasBitOperators<Int> for PlainInteger {
    fn and(a: &Term<Int>, b: &Term<Int>) -> Term<Int> {
        numeral(&(plain_value(a) & plain_value(b)))
    }

    fn or(a: &Term<Int>, b: &Term<Int>) -> Term<Int> {
        numeral(&(plain_value(a) | plain_value(b)))
    }

    fn xor(a: &Term<Int>, b: &Term<Int>) -> Term<Int> {
        numeral(&(plain_value(a) ^ plain_value(b)))
    }
}

/// The same for `<<` and `>>`.
#[diagnostic::on_unimplemented(
    message = "this needs a bit-vector, found `{S}`",
    label = "terms of sort `{S}` have no bits",
    note = "declare it with a sort such as `u32`, or cast it with `as u32`"
)]
pub trait HasShifts<S: Sort> {
    fn left(a: &Term<S>, by: &Term<S>) -> Term<S>;
    fn right(a: &Term<S>, by: &Term<S>) -> Term<S>;
}

#[diagnostic::do_not_recommend]
impl<K, S: BitVector> HasShifts<S> for K {
    fn left(a: &Term<S>, by: &Term<S>) -> Term<S> {
        ops::bvshl(a, by)
    }

    fn right(a: &Term<S>, by: &Term<S>) -> Term<S> {
        ops::shift_right(a, by)
    }
}

#[diagnostic::do_not_recommend]
impl HasShifts<Int> for PlainInteger {
    fn left(a: &Term<Int>, by: &Term<Int>) -> Term<Int> {
        numeral(&(plain_value(a) << shift_distance(by)))
    }

    fn right(a: &Term<Int>, by: &Term<Int>) -> Term<Int> {
        numeral(&(plain_value(a) >> shift_distance(by)))
    }
}

/// The kind of a shift's distance, which is built in the sort `D` to shift a term of sort `S`. As
/// in Rust, a plain distance can have any integer type.
pub trait Distance<S, D> {
    fn convert(frame: &Frame, distance: Kept<D>) -> Kept<S>;
}

macro_rules! distances_of_the_same_sort {
    ($([$($generics:tt)*] $kind:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<S, $($generics)*> Distance<S, S> for $kind {
            fn convert(_: &Frame, distance: Kept<S>) -> Kept<S> {
                distance
            }
        }
    )*};
}

distances_of_the_same_sort!([K: Sort] K, [D] Defaulting<D>, [] PlainDecimal);

#[diagnostic::do_not_recommend]
impl<S: TakesIntegers> Distance<S, Int> for PlainInteger {
    fn convert(frame: &Frame, distance: Kept<Int>) -> Kept<S> {
        /// Every distance outside the width shifts all bits out, as the width itself does.
        fn clamped<S: TakesIntegers>(distance: &Term<Int>) -> Term<S> {
            let distance = plain_value(distance);
            S::integer(&match S::INTEGERS {
                Integers::Bits { width, .. } => u32::try_from(&distance)
                    .map_or(width, |bits| bits.min(width))
                    .into(),
                _ => distance,
            })
        }
        node1(frame, clamped::<S>, distance)
    }
}

/// The kind of an operand that is cast to the primitive type `T`, in a group of sort `S`.
///
/// A term gets the sort of `T`. A plain number becomes a plain `T`, which has that sort by default
/// and takes any other that it fits, as in `x == i as i64` for an `Int`.
pub trait CastKind<T: HasSort, S> {
    type Output;

    fn join(frame: &Frame, cast: Kept<T::Sort>) -> Kept<S>;
}

macro_rules! cast_kinds {
    (terms: $([$($generics:tt)*] $kind:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<T: HasSort, S, $($generics)*> CastKind<T, S> for $kind {
            type Output = T::Sort;

            fn join(_: &Frame, cast: Kept<T::Sort>) -> Kept<S> {
                Kept::new(cast.0)
            }
        }
    )*};
    (plain: $([$($generics:tt)*] $kind:ty),*) => {$(
        impl<T: HasSort, S: Holds<T>, $($generics)*> CastKind<T, S> for $kind {
            type Output = Defaulting<T::Sort>;

            fn join(frame: &Frame, cast: Kept<T::Sort>) -> Kept<S> {
                if TypeId::of::<S>() == TypeId::of::<T::Sort>() {
                    return Kept::new(cast.0);
                }
                node1(frame, S::from_plain, cast)
            }
        }
    )*};
}

cast_kinds!(terms: [K: Sort] K, [] FromContext);
cast_kinds!(plain: [] PlainInteger, [] PlainDecimal, [D] Defaulting<D>);

/// A sort that has every value of the primitive type `T`.
#[diagnostic::on_unimplemented(
    message = "not every `{T}` fits the sort `{Self}`",
    label = "this gives the Rust type `{T}`",
    note = "cast to the sort of the other operand instead"
)]
pub trait Holds<T: HasSort>: Sort {
    fn from_plain(value: &Term<T::Sort>) -> Term<Self>;
}

#[diagnostic::do_not_recommend]
impl<T: HasSort<Sort: CastTo<S>>, S: Accepts<T>> Holds<T> for S {
    fn from_plain(value: &Term<T::Sort>) -> Term<S> {
        Term::from_node(built(ops::cast::<T::Sort, S>(value).node().simplify()))
    }
}

impl Frame {
    #[inline(never)]
    pub fn bit_and<A, B, K, S: Sort>(&self, a: impl Input<A, S>, b: impl Input<B, S>) -> Open<K, S>
    where
        A: SameSortAnd<B, Output = K>,
        K: HasBitOperators<S> + 'static,
    {
        Open::new(node2(self, K::and, a.kept(self), b.kept(self)).0)
    }

    #[inline(never)]
    pub fn bit_or<A, B, K, S: Sort>(&self, a: impl Input<A, S>, b: impl Input<B, S>) -> Open<K, S>
    where
        A: SameSortOr<B, Output = K>,
        K: HasBitOperators<S> + 'static,
    {
        Open::new(node2(self, K::or, a.kept(self), b.kept(self)).0)
    }

    #[inline(never)]
    pub fn bit_xor<A, B, K, S: Sort>(&self, a: impl Input<A, S>, b: impl Input<B, S>) -> Open<K, S>
    where
        A: SameSortXor<B, Output = K>,
        K: HasBitOperators<S> + 'static,
    {
        Open::new(node2(self, K::xor, a.kept(self), b.kept(self)).0)
    }

    #[inline(never)]
    pub fn shift_left<A, B, K, S: Sort>(
        &self,
        a: impl Input<A, S>,
        b: impl Input<B, S>,
    ) -> Open<K, S>
    where
        A: SameSortShl<B, Output = K>,
        K: HasShifts<S> + 'static,
    {
        Open::new(node2(self, K::left, a.kept(self), b.kept(self)).0)
    }

    #[inline(never)]
    pub fn shift_right<A, B, K, S: Sort>(
        &self,
        a: impl Input<A, S>,
        b: impl Input<B, S>,
    ) -> Open<K, S>
    where
        A: SameSortShr<B, Output = K>,
        K: HasShifts<S> + 'static,
    {
        Open::new(node2(self, K::right, a.kept(self), b.kept(self)).0)
    }

    #[inline(never)]
    pub fn distance<K: Distance<S, D>, S, D>(&self, distance: impl Input<K, D>) -> Open<K, S> {
        Open::new(K::convert(self, distance.kept(self)).0)
    }

    /// `as` with a primitive type.
    #[inline(never)]
    pub fn cast<T: HasSort, K, From, S>(
        &self,
        _: Type<T>,
        value: impl Input<K, From>,
    ) -> Open<K::Output, S>
    where
        K: Settles<From> + CastKind<T, S>,
        From: CastTo<T::Sort>,
    {
        let cast = node1(self, ops::cast::<From, T::Sort>, value.kept(self));
        Open::new(K::join(self, cast).0)
    }

    /// The same for a single Rust value, which stays a float if it is one.
    #[inline(never)]
    pub fn cast_value<T: HasSort, V, K, From, S>(&self, _: Type<T>, value: &V) -> Open<K::Output, S>
    where
        V: Operand<Kind = K> + ?Sized,
        K: CastSource<V::Value, T::Sort, Sort = From> + CastKind<T, S>,
        From: Accepts<V::Value> + CastTo<T::Sort>,
    {
        let cast = node1(self, ops::cast::<From, T::Sort>, self.operand(value).1);
        Open::new(K::join(self, cast).0)
    }
}

/// A plain value that can be cast to `usize` or `isize`.
#[diagnostic::on_unimplemented(
    message = "a `{Self}` cannot be cast to `{T}`, which is not a sort",
    label = "this is a term",
    note = "write `as Int`, or `as u64`"
)]
pub trait MachineSized<T> {
    fn cast(self) -> T;
}

#[diagnostic::do_not_recommend]
impl<T: Copy + 'static, V: AsPrimitive<T>> MachineSized<T> for V {
    fn cast(self) -> T {
        self.as_()
    }
}

pub fn cast_to_machine_size<T, V: MachineSized<T>>(value: V) -> T {
    value.cast()
}
