//! Which kinds may share a sort, and how rustc words it when they may not.

use super::kind::{Defaulting, FromContext, PlainDecimal, PlainInteger};
use super::literal::{TakesDecimals, TakesIntegers};
use crate::typed::sort::Sort;

/// Implements a trait for each pair of kinds that can share a sort, with their common kind as `Output`.
macro_rules! common_kinds {
    ($name:ident) => {
        common_kinds! { $name:
            [S: Sort] S, S => S;
            [] PlainInteger, PlainInteger => PlainInteger;
            [] PlainDecimal, PlainDecimal => PlainDecimal;
            [] FromContext, FromContext => FromContext;
            [D, E] Defaulting<D>, Defaulting<E> => Defaulting<D>;
        }
        // Where a bound can fail, the output comes through it, and so stays unknown when it does.
        common_kinds! { $name both ways:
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
    };
    ($name:ident both ways: $([$($generics:tt)*] $a:ty, $b:ty => $output:ty;)*) => {
        common_kinds! { $name: $([$($generics)*] $a, $b => $output; [$($generics)*] $b, $a => $output;)* }
    };
    ($name:ident: $([$($generics:tt)*] $a:ty, $b:ty => $output:ty;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> $name<$b> for $a {
            type Output = $output;
        }
    )*};
}

/// Defines traits that hold for the same pairs of kinds, and that each fail in their own words. One
/// shared trait behind them would double what rustc has to prove for each operator.
macro_rules! worded {
    ($label:literal: $($name:ident = $message:literal;)*) => {$(
        #[diagnostic::on_unimplemented(
            message = $message,
            label = $label,
            note = "nothing converts silently: use `as` to change a sort",
            note = "a number on its own is an `Int` or a `Real`: name its sort where it is written, as in `smt!(u32::MAX as u32)` or `let n: u8 = 0;`"
        )]
        pub trait $name<B> {
            type Output;
        }

        common_kinds!($name);
    )*};
}

worded! { "this has sort `{B}`":
    Expects = "expected sort `{Self}`, found `{B}`";
}

worded! { "`{Self}` on one side, `{B}` on the other":
    SameSortAdd = "`+` needs two operands of one sort, found `{Self}` and `{B}`";
    SameSortSub = "`-` needs two operands of one sort, found `{Self}` and `{B}`";
    SameSortMul = "`*` needs two operands of one sort, found `{Self}` and `{B}`";
    SameSortDiv = "`/` needs two operands of one sort, found `{Self}` and `{B}`";
    SameSortRem = "`%` needs two operands of one sort, found `{Self}` and `{B}`";
    SameSortAnd = "`&` needs two operands of one sort, found `{Self}` and `{B}`";
    SameSortOr = "`|` needs two operands of one sort, found `{Self}` and `{B}`";
    SameSortXor = "`^` needs two operands of one sort, found `{Self}` and `{B}`";
    SameSortShl = "`<<` needs two operands of one sort, found `{Self}` and `{B}`";
    SameSortShr = "`>>` needs two operands of one sort, found `{Self}` and `{B}`";
    SameSortEq = "`==` needs two operands of one sort, found `{Self}` and `{B}`";
    SameSortNe = "`!=` needs two operands of one sort, found `{Self}` and `{B}`";
    SameSortLt = "`<` needs two operands of one sort, found `{Self}` and `{B}`";
    SameSortLe = "`<=` needs two operands of one sort, found `{Self}` and `{B}`";
    SameSortGt = "`>` needs two operands of one sort, found `{Self}` and `{B}`";
    SameSortGe = "`>=` needs two operands of one sort, found `{Self}` and `{B}`";
    SameSortBranches = "the branches must have one sort, found `{Self}` and `{B}`";
    SameSort = "these operands must have one sort, found `{Self}` and `{B}`";
}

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
