//! Joining the kinds of operands, for chains of comparisons and for lists of operands.
//!
//! The functions are written out because rustc quotes the source of a bound that fails.

use super::common_sort::{
    SameSort, SameSortAdd, SameSortBranches, SameSortEq, SameSortGe, SameSortGt, SameSortLe,
    SameSortLt, SameSortMul, SameSortNe,
};
use super::kind::Kind;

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
