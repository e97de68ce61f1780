//! What collections of different kinds share: a length, indexing and membership.

use crate::typed::sort::Sort;
use crate::typed::term::Term;
use crate::typed::theory::sorts::{Bool, Int};

/// Sorts with `.len()`.
#[diagnostic::on_unimplemented(
    message = "`len` needs a string, a sequence or a set of a finite sort, found `{Self}`",
    label = "terms of sort `{Self}` have no length"
)]
pub trait Measured: Sort {
    fn length(whole: &Term<Self>) -> Term<Int>;
}

/// Sorts with `.is_empty()`. All that have a length are among them.
#[diagnostic::on_unimplemented(
    message = "`is_empty` needs a string, a sequence or a set, found `{Self}`",
    label = "terms of sort `{Self}` have no items"
)]
pub trait MaybeEmpty: Sort {
    fn is_empty(whole: &Term<Self>) -> Term<Bool>;
}

/// Sorts that are empty when their length is 0. A set can be empty without having a length.
pub trait Positioned: Measured {}

#[diagnostic::do_not_recommend]
impl<S: Positioned> MaybeEmpty for S {
    fn is_empty(whole: &Term<S>) -> Term<Bool> {
        Int::equal(
            &S::length(whole),
            &crate::typed::theory::numbers::numeral(&0),
        )
    }
}

/// Sorts with `a[i]`.
#[diagnostic::on_unimplemented(
    message = "indexing needs an array, a sequence or a string, found `{Self}`",
    label = "terms of sort `{Self}` cannot be indexed"
)]
pub trait Indexed: Sort {
    type Key: Sort;
    type Item: Sort;

    fn item(whole: &Term<Self>, key: &Term<Self::Key>) -> Term<Self::Item>;
}

/// Sorts with `.contains(x)`.
#[diagnostic::on_unimplemented(
    message = "`contains` needs a string, a sequence or a set, found `{Self}`",
    label = "terms of sort `{Self}` contain nothing"
)]
pub trait Container: Sort {
    type Member: Sort;

    fn contains(whole: &Term<Self>, member: &Term<Self::Member>) -> Term<Bool>;
}

/// Sorts that `[a, b]` can take.
#[diagnostic::on_unimplemented(
    message = "a list cannot have the sort `{Self}`",
    label = "this is a sequence",
    note = "for a set, write `set::of(a, b)`"
)]
pub trait Listed: Sort {
    type Item: Sort;

    fn list(items: &[&Term<Self::Item>]) -> Term<Self>;
}

pub(super) mod ops {
    use super::{Bool, Container, Indexed, Int, Listed, MaybeEmpty, Measured, Term};

    pub fn len<S: Measured>(whole: &Term<S>) -> Term<Int> {
        S::length(whole)
    }

    pub fn is_empty<S: MaybeEmpty>(whole: &Term<S>) -> Term<Bool> {
        S::is_empty(whole)
    }

    pub fn index<S: Indexed>(whole: &Term<S>, key: &Term<S::Key>) -> Term<S::Item> {
        S::item(whole, key)
    }

    pub fn contains<S: Container>(whole: &Term<S>, member: &Term<S::Member>) -> Term<Bool> {
        S::contains(whole, member)
    }

    pub fn seq_unit<S: Listed>(item: &Term<S::Item>) -> Term<S> {
        S::list(&[item])
    }

    pub fn list<S: Listed>(items: &[&Term<S::Item>]) -> Term<S> {
        S::list(items)
    }
}
