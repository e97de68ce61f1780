//! The message for `exactly::<need>(..)`, where `need` is a local and not a constant.
//!
//! The macro cannot tell the two apart, and rustc's own message would not say what to write. So the
//! expansion uses the name as a pattern. A constant gives the matched value a type, and a local's
//! name is a binding that leaves it unknown. An unknown type fits the first level of method lookup.
#![expect(clippy::unused_self, reason = "method lookup chooses by the receiver")]

use std::marker::PhantomData;
use std::ops::Deref;

use super::field::never;

pub struct CountBound<T>(PhantomData<T>, IsConstant);

pub struct IsConstant;

/// The type of a value that no pattern has constrained.
pub enum Unconstrained {}

/// Nothing implements it.
#[diagnostic::on_unimplemented(
    message = "the number in `::<..>` must be a constant",
    label = "known only at run time",
    note = "compare the count instead: `count(..) == need` for `exactly`, `<=` for `at_most`, `>=` for `at_least`"
)]
pub trait Constant {}

/// `matcher` never runs.
pub fn count_bound<T>(_matcher: impl FnOnce(T)) -> CountBound<T> {
    CountBound(PhantomData, IsConstant)
}

impl CountBound<Unconstrained> {
    pub fn require_constant<T: Constant>(&self, _: T) -> u32 {
        never()
    }
}

impl IsConstant {
    pub fn require_constant(&self, bound: u32) -> u32 {
        bound
    }
}

impl<T> Deref for CountBound<T> {
    type Target = IsConstant;

    fn deref(&self) -> &IsConstant {
        &self.1
    }
}
