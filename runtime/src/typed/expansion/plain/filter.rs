//! The condition of an `if` without `else` in a `for`, which must be a Rust `bool`.

use std::ops::Deref;

use super::probe::IsTerm;
use crate::typed::expansion::kind::PlainInteger;
use crate::typed::expansion::operand::Operand;

#[diagnostic::on_unimplemented(
    message = "an `if` without `else` filters a `for` by a Rust `bool`, but this is a `{Self}`",
    label = "not known when the term is built",
    note = "for a condition on terms, add an `else` with the operand that changes nothing: `true` in `and`, `false` in `or` and `count`, `0` in `sum`"
)]
pub trait Filter {
    fn holds(&self) -> bool;
}

#[diagnostic::do_not_recommend]
impl Filter for bool {
    #[inline]
    fn holds(&self) -> bool {
        *self
    }
}

#[diagnostic::do_not_recommend]
impl<T: Filter + ?Sized> Filter for &T {
    #[inline]
    fn holds(&self) -> bool {
        T::holds(self)
    }
}

#[inline]
pub fn filter<T: Filter + ?Sized>(condition: &T) -> bool {
    condition.holds()
}

/// The left side of a comparison in a filter. Rust's `==` on two terms compares their trees, which
/// would silently drop operands, so method lookup finds a failing `side` for a term.
pub struct Compared<'a, T: ?Sized>(ComparedTerm<'a, T>);

pub struct ComparedTerm<'a, T: ?Sized>(ComparedValue<'a, T>);

pub struct ComparedValue<'a, T: ?Sized>(&'a T);

#[inline]
pub fn compared<T: ?Sized>(side: &T) -> Compared<'_, T> {
    Compared(ComparedTerm(ComparedValue(side)))
}

/// This level comes first for the sake of a type that rustc has not inferred yet.
impl<'a, T: Operand<Kind = PlainInteger> + ?Sized> Compared<'a, T> {
    #[inline]
    pub fn side(&self) -> &'a T {
        self.0.0.0
    }
}

/// A term with or without a static sort.
pub trait IsAnyTerm {}

impl<T: IsTerm + ?Sized> IsAnyTerm for T {}

impl<'a, T: IsAnyTerm + ?Sized> ComparedTerm<'a, T> {
    /// The result stays unknown to rustc, which then has nothing to say about the comparison.
    pub fn side<Unknown>(&self) -> &'a Unknown
    where
        T: Filter,
    {
        unreachable!("a term is no filter")
    }
}

impl<'a, T: ?Sized> ComparedValue<'a, T> {
    #[inline]
    pub fn side(&self) -> &'a T {
        self.0
    }
}

impl<'a, T: ?Sized> Deref for Compared<'a, T> {
    type Target = ComparedTerm<'a, T>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<'a, T: ?Sized> Deref for ComparedTerm<'a, T> {
    type Target = ComparedValue<'a, T>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}
