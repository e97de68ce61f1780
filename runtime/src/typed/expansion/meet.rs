//! Which kinds may share a sort, and how rustc words it when they may not.

use super::kind::{Defaulting, FromContext, PlainDecimal, PlainInteger};
use super::literal::{TakesDecimals, TakesIntegers};
use crate::typed::sort::Sort;

/// The kind of two operands together.
pub trait Meet<B> {
    type Output;
}

macro_rules! meet {
    ($([$($generics:tt)*] $a:ty, $b:ty => $output:ty;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> Meet<$b> for $a {
            type Output = $output;
        }
    )*};
}

macro_rules! meet_both_ways {
    ($([$($generics:tt)*] $a:ty, $b:ty => $output:ty;)*) => {
        meet! { $([$($generics)*] $a, $b => $output; [$($generics)*] $b, $a => $output;)* }
    };
}

meet! {
    [S: Sort] S, S => S;
    [] PlainInteger, PlainInteger => PlainInteger;
    [] PlainDecimal, PlainDecimal => PlainDecimal;
    [] FromContext, FromContext => FromContext;
    [D, E] Defaulting<D>, Defaulting<E> => Defaulting<D>;
}

// Where a bound can fail, the output comes through it, and so stays unknown when it does.
meet_both_ways! {
    [S: TakesIntegers<Itself = O>, O] S, PlainInteger => O;
    [S: TakesDecimals<Itself = O>, O] S, PlainDecimal => O;
    [S: Sort] S, FromContext => S;
    [S: Sort, D] S, Defaulting<D> => S;
    [] PlainInteger, PlainDecimal => PlainDecimal;
    [] FromContext, PlainInteger => FromContext;
    [] FromContext, PlainDecimal => FromContext;
    [D] Defaulting<D>, FromContext => Defaulting<D>;
    [D: TakesIntegers<Itself = O>, O] Defaulting<D>, PlainInteger => Defaulting<O>;
    [D: TakesDecimals<Itself = O>, O] Defaulting<D>, PlainDecimal => Defaulting<O>;
}

/// Defines a trait that holds when [`Meet`] does, and fails in its own words.
macro_rules! worded {
    ($name:ident, $message:literal) => {
        worded!($name, $message, "`{Self}` meets `{B}` here");
    };
    ($name:ident, $message:literal, $label:literal) => {
        #[diagnostic::on_unimplemented(
                                    message = $message,
                                    label = $label,
                                    note = "nothing converts silently: use `as` to change a sort"
                                )]
        pub trait $name<B> {
            type Output;
        }

        #[diagnostic::do_not_recommend]
        impl<A: Meet<B, Output = O>, B, O> $name<B> for A {
            type Output = O;
        }
    };
}

pub(super) use worded;

worded!(
    Expects,
    "expected sort `{Self}`, found `{B}`",
    "this has sort `{B}`"
);

/// Holds if the sort `S` of an `smt!` is the sort `T` that the Rust code around it expects.
///
/// It is implemented for a call's last argument, so rustc knows both sorts before it equates them.
#[diagnostic::on_unimplemented(
    message = "expected a term of sort `{T}`, found one of sort `{S}`",
    label = "this has sort `{S}`",
    note = "a number on its own is an `Int` or a `Real`: name its sort with `as`, as in `smt!(u32::MAX as u32)`"
)]
pub trait ResultSort<S, T> {}

#[diagnostic::do_not_recommend]
impl<S> ResultSort<S, S> for () {}
