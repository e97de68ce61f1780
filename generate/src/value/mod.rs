//! Types whose values are made from parameters and random contents.
//!
//! A type declares its parameters to a [`Declarer`], and later takes their values from a
//! [`Source`] in the same order.

mod declarer;
mod domain;
mod measured;
mod ranged;
mod source;
mod standard;

use rand::Rng;
use z3_dsl::Result;

use crate::Random;
pub use declarer::Declarer;
pub use domain::Domain;
pub(crate) use domain::Values;
pub use measured::{Measured, made_items, nested_items, ranged_items};
pub use ranged::Ranged;
pub use source::Source;

/// A type that a [`Generator`](crate::Generator) can make. Derive it.
///
/// It is implemented for numbers, `bool` and `char`, and for `Option`, `Box`, arrays and tuples
/// of such types. A sequence gets it as a field with `#[generate(len = ..)]`.
#[diagnostic::on_unimplemented(
    message = "values of `{Self}` cannot be generated",
    label = "nothing says how to make this",
    note = "give a `Vec` or `String` its lengths with `#[generate(len = 0..=32)]`, derive `Generate` for a type of yours, or name a function with `#[generate(with = function)]`"
)]
pub trait Generate: Sized {
    /// What constraints see in place of a value.
    type Parameters;

    /// How many values [`build`](Self::build) takes or skips.
    #[doc(hidden)]
    const COUNT: usize;

    #[doc(hidden)]
    fn declare(declarer: &mut Declarer) -> Result<Self::Parameters>;

    #[doc(hidden)]
    fn build(source: &mut Source<'_>) -> Result<Self>;

    #[doc(hidden)]
    fn build_many(source: &mut Source<'_>, count: usize, items: &mut Vec<Self>) -> Result<()> {
        for _ in 0..count {
            items.push(Self::build(source)?);
        }
        Ok(())
    }

    /// A value under no constraint, made without a solver.
    ///
    /// # Errors
    ///
    /// If an attribute leaves no value to choose, or a `with` function returns a wrong length.
    fn random<R: Rng + ?Sized>(random: &mut R) -> Result<Self> {
        Self::build(&mut Source::new(None, Random::new(random.next_u64())))
    }
}

/// The parameters of `T`, for writing a constraint as a function.
pub type Parameters<T> = <T as Generate>::Parameters;

/// Stands for a field that is filled at random, which a constraint cannot speak of.
///
/// To make an integer a parameter, give it `#[generate(range = ..)]`.
#[derive(Debug, Clone, Copy)]
pub struct NotAParameter;
