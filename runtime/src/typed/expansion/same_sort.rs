//! One trait for each operator that joins two kinds, so that rustc's message can name it.
//!
//! The functions join kinds alone, for chains of comparisons and for lists of operands.
//! They are written out because rustc quotes the source of a bound that fails.

use super::kind::Kind;
use super::meet::{Meet, worded};

worded!(
    SameSortAdd,
    "`+` needs two operands of one sort, found `{Self}` and `{B}`"
);
worded!(
    SameSortSub,
    "`-` needs two operands of one sort, found `{Self}` and `{B}`"
);
worded!(
    SameSortMul,
    "`*` needs two operands of one sort, found `{Self}` and `{B}`"
);
worded!(
    SameSortDiv,
    "`/` needs two operands of one sort, found `{Self}` and `{B}`"
);
worded!(
    SameSortRem,
    "`%` needs two operands of one sort, found `{Self}` and `{B}`"
);
worded!(
    SameSortAnd,
    "`&` needs two operands of one sort, found `{Self}` and `{B}`"
);
worded!(
    SameSortOr,
    "`|` needs two operands of one sort, found `{Self}` and `{B}`"
);
worded!(
    SameSortXor,
    "`^` needs two operands of one sort, found `{Self}` and `{B}`"
);
worded!(
    SameSortShl,
    "`<<` needs two operands of one sort, found `{Self}` and `{B}`"
);
worded!(
    SameSortShr,
    "`>>` needs two operands of one sort, found `{Self}` and `{B}`"
);
worded!(
    SameSortEq,
    "`==` needs two operands of one sort, found `{Self}` and `{B}`"
);
worded!(
    SameSortNe,
    "`!=` needs two operands of one sort, found `{Self}` and `{B}`"
);
worded!(
    SameSortLt,
    "`<` needs two operands of one sort, found `{Self}` and `{B}`"
);
worded!(
    SameSortLe,
    "`<=` needs two operands of one sort, found `{Self}` and `{B}`"
);
worded!(
    SameSortGt,
    "`>` needs two operands of one sort, found `{Self}` and `{B}`"
);
worded!(
    SameSortGe,
    "`>=` needs two operands of one sort, found `{Self}` and `{B}`"
);
worded!(
    SameSortBranches,
    "the branches must have one sort, found `{Self}` and `{B}`"
);
worded!(
    SameSort,
    "these operands must have one sort, found `{Self}` and `{B}`"
);

#[inline]
pub fn add<A: SameSortAdd<B>, B, S>(_: Kind<A, S>, _: Kind<B, S>) -> Kind<A::Output, S> {
    Kind::new()
}

#[inline]
pub fn mul<A: SameSortMul<B>, B, S>(_: Kind<A, S>, _: Kind<B, S>) -> Kind<A::Output, S> {
    Kind::new()
}

#[inline]
pub fn eq<A: SameSortEq<B>, B, S>(_: Kind<A, S>, _: Kind<B, S>) -> Kind<A::Output, S> {
    Kind::new()
}

#[inline]
pub fn ne<A: SameSortNe<B>, B, S>(_: Kind<A, S>, _: Kind<B, S>) -> Kind<A::Output, S> {
    Kind::new()
}

#[inline]
pub fn lt<A: SameSortLt<B>, B, S>(_: Kind<A, S>, _: Kind<B, S>) -> Kind<A::Output, S> {
    Kind::new()
}

#[inline]
pub fn le<A: SameSortLe<B>, B, S>(_: Kind<A, S>, _: Kind<B, S>) -> Kind<A::Output, S> {
    Kind::new()
}

#[inline]
pub fn gt<A: SameSortGt<B>, B, S>(_: Kind<A, S>, _: Kind<B, S>) -> Kind<A::Output, S> {
    Kind::new()
}

#[inline]
pub fn ge<A: SameSortGe<B>, B, S>(_: Kind<A, S>, _: Kind<B, S>) -> Kind<A::Output, S> {
    Kind::new()
}

#[inline]
pub fn branches<A: SameSortBranches<B>, B, S>(_: Kind<A, S>, _: Kind<B, S>) -> Kind<A::Output, S> {
    Kind::new()
}

#[inline]
pub fn operands<A: SameSort<B>, B, S>(_: Kind<A, S>, _: Kind<B, S>) -> Kind<A::Output, S> {
    Kind::new()
}
