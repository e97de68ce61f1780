//! Operands that stand for one aspect of a value, such as its length, for `z3-dsl-generate`.
//!
//! Each has a sort with just the operators for that aspect. Its kind is no sort, so it meets
//! nothing: `a == b` would otherwise compile, and compare two lengths.

use std::borrow::Cow;

use super::kind::Settles;
use super::meet::Meet;
use super::operand::{Accepts, Operand};
use crate::error::Result;
use crate::ffi::SortNode;
use crate::typed::sort::{HasSort, Sort};
use crate::typed::term::Term;
use crate::typed::theory::datatype::Optional;
use crate::typed::theory::sequence::access::{Measured, Positioned};
use crate::typed::theory::sorts::{Bool, Int};

/// Defines a sort whose terms are those of `$actual` in Z3, and the kind that settles on it.
macro_rules! aspect {
    ($sort:ident: $actual:ident, $kind:ident) => {
        #[derive(Debug)]
        pub enum $sort {}

        #[derive(Debug)]
        pub enum $kind {}

        #[diagnostic::do_not_recommend]
        impl HasSort for $sort {
            type Sort = Self;
        }

        #[diagnostic::do_not_recommend]
        impl Sort for $sort {
            fn name() -> String {
                $actual::name()
            }

            fn make() -> Result<SortNode> {
                $actual::make()
            }
        }

        #[diagnostic::do_not_recommend]
        impl Settles<$sort> for $kind {}

        // No operand has these kinds. With fewer than two to choose from, rustc reports a
        // mismatch before it knows the other side, and then again.
        #[diagnostic::do_not_recommend]
        impl Meet<Aspect<Int>> for $kind {
            type Output = Self;
        }

        #[diagnostic::do_not_recommend]
        impl Meet<Aspect<Bool>> for $kind {
            type Output = Self;
        }

        #[diagnostic::do_not_recommend]
        impl Accepts<Aspect<$sort>> for $sort {
            fn term(value: &Aspect<Self>) -> Cow<'_, Term<Self>> {
                Cow::Borrowed(&value.0)
            }
        }
    };
}

aspect!(LengthOnly: Int, LengthParameter);
aspect!(PresenceOnly: Bool, OptionParameter);

/// A term, wrapped so that field access does not take its holder for one.
#[derive(Debug, Clone)]
pub struct Aspect<S: Sort>(Term<S>);

/// A sequence of which only `.len()` and `.is_empty()` can be asked.
#[derive(Debug)]
pub struct Length(Aspect<LengthOnly>);

impl Length {
    pub fn new(length: Term<Int>) -> Self {
        Self(Aspect(Term::from_node(length.into_node())))
    }
}

#[diagnostic::do_not_recommend]
impl Operand for Length {
    type Kind = LengthParameter;
    type Value = Aspect<LengthOnly>;

    fn value(&self) -> &Self::Value {
        &self.0
    }
}

impl Positioned for LengthOnly {}

#[diagnostic::do_not_recommend]
impl Measured for LengthOnly {
    fn length(whole: &Term<Self>) -> Term<Int> {
        Term::from_node(whole.node().clone())
    }
}

/// An `Option` of which `.is_some()` and `.is_none()` can be asked.
#[derive(Debug)]
pub struct Presence<P> {
    is_some: Aspect<PresenceOnly>,
    /// The parameters of what it holds.
    pub some: P,
}

impl<P> Presence<P> {
    pub fn new(is_some: Term<Bool>, some: P) -> Self {
        Self {
            is_some: Aspect(Term::from_node(is_some.into_node())),
            some,
        }
    }
}

#[diagnostic::do_not_recommend]
impl<P> Operand for Presence<P> {
    type Kind = OptionParameter;
    type Value = Aspect<PresenceOnly>;

    fn value(&self) -> &Self::Value {
        &self.is_some
    }
}

#[diagnostic::do_not_recommend]
impl Optional for PresenceOnly {
    fn is_some(term: &Term<Self>) -> Term<Bool> {
        Term::from_node(term.node().clone())
    }
}
