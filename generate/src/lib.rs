//! Random values that meet constraints.
//!
//! A constraint speaks of a few parameters of a value: lengths, ranged integers and variants. Those
//! are solved for, and plain Rust fills in the rest.
//!
//! ```
//! use z3_dsl::prelude::*;
//! use z3_dsl_generate::{Generate, Generator};
//!
//! #[derive(Generate, Debug)]
//! struct Packet {
//!     #[generate(len = 0..=32)] name: Vec<u8>,
//!     #[generate(len = 1..=255)] body: Vec<u8>,
//!     #[generate(range = 1..=14)] channel: u8,
//!     extra: Option<[u8; 26]>,
//! }
//!
//! let seed = 7;
//! let packets = Generator::<Packet>::new(seed, |p| smt!(p.name.len() + p.body.len() == 100 && p.channel > 11))?;
//! for packet in packets.take(100) {
//!     let packet = packet?;
//!     assert!(packet.name.len() + packet.body.len() == 100 && packet.channel > 11);
//! }
//! # Ok::<(), z3_dsl::Error>(())
//! ```
//!
//! Start with the derive [`Generate`](macro@Generate) and with [`Generator`]. [`Sample`] does the
//! same for the variables of any solver. With the feature `proptest`, a generator is a `Strategy`.

mod generator;
#[allow(
    missing_docs,
    unreachable_pub,
    clippy::missing_errors_doc,
    clippy::must_use_candidate,
    reason = "it is hidden from users"
)]
mod grammar;
#[allow(
    missing_docs,
    clippy::must_use_candidate,
    reason = "much of it is hidden from users"
)]
mod parameters;
#[allow(missing_docs, unreachable_pub, reason = "it is hidden from users")]
mod pattern;
mod random;
mod sampler;
mod solver_samples;
#[cfg(feature = "proptest")]
mod strategy;
#[allow(
    missing_docs,
    unreachable_pub,
    clippy::missing_errors_doc,
    clippy::must_use_candidate,
    reason = "most of it is hidden from users"
)]
mod value;

pub use rand;

pub use generator::{Generator, Scope};
pub use parameters::items::Items;
pub use parameters::sequence::Sequence;
pub use parameters::{Boxed, NotAParameter, Optional};
pub use random::Random;
pub use solver_samples::{Sample, Samples, Variables};
#[cfg(feature = "proptest")]
pub use strategy::Shrinker;
pub use value::{Generate, Parameters};

/// Derives [`Generate`](trait@Generate) for a struct or an enum.
///
/// | On a field | Meaning | In a constraint |
/// |---|---|---|
/// | `len = 0..=32`, `len = [1, 3, 7]`, `len = 26` | the lengths of a `Vec`, `VecDeque`, boxed slice or `String` | `p.field.len()` |
/// | `range = 1..=14`, `range = [1, 6, 11]` | the values of an integer; with `len`, of the items | `p.field`, an `Int` |
/// | `step = 4` | every fourth value of `len`, or else of `range`, from its start | |
/// | `with = function` | `function(&mut Random)` makes the value; with `len`, `function(length, &mut Random)` does | |
/// | nothing, on a `bool` | | `p.field`, a `Bool` |
/// | nothing, on an `Option` | | `p.field.is_some()`, `p.field.some` |
/// | nothing, on a derived struct | | `p.field.inner` |
/// | nothing, on a derived enum | | `p.field.is_circle`, `p.field.circle.radius` |
/// | nothing, on a number or `char` | any value | not a parameter |
///
/// `len` and `range` reach through `Option` and arrays. Inside an `Option` that is `None` or a
/// variant that is not chosen, every parameter reads as 0 or false.
///
/// On the type, `#[generate(let name = formula)]` names a derived parameter. The formula is in
/// the language of [`smt!`](z3_dsl::smt), and sees the type's parameters as variables (`_0` and so
/// on in a tuple struct). It is an `Int` unless it is written `let name: Bool`.
///
/// ```
/// use z3_dsl::prelude::*;
/// use z3_dsl_generate::{Generate, Generator};
///
/// #[derive(Generate)]
/// #[generate(let size = 1 + data.bytes.len() + 4 * words.0.len())]
/// enum Record {
///     Empty,
///     Data { #[generate(len = 0..=100)] bytes: Vec<u8> },
///     Words(#[generate(len = 0..=100)] Vec<u32>),
/// }
///
/// let mut records = Generator::<Record>::new(1, |p| smt!(p.size == 41 && !p.is_data))?;
/// assert!(matches!(records.next(), Some(Ok(Record::Words(words))) if words.len() == 10));
/// # Ok::<(), z3_dsl::Error>(())
/// ```
pub use z3_dsl_macros::Generate;

#[cfg(all(doctest, feature = "proptest"))]
#[doc = include_str!("../../docs/generation.md")]
struct Manual;

/// What the derive's expansion calls. It is not part of the API and may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use z3_dsl::smt;

    pub use crate::grammar::domain::Domain;
    pub use crate::grammar::reader::Reader;
    pub use crate::grammar::{Grammar, RuleId};
    pub use crate::parameters::declarer::Declarer;
    pub use crate::parameters::sequence::Sequence;
    pub use crate::parameters::{Boxed, Declare, NotAParameter};
    pub use crate::value::Generate;
    pub use crate::value::attributes::{
        Collection, Measured, Patterned, Ranged, describe_text, read_all, read_integer, read_items,
        read_made, read_plain,
    };

    // As re-exports, these would be the paths that rustc's messages show.
    pub type Bool = z3_dsl::Bool;
    pub type Int = z3_dsl::Int;
    pub type Result<T> = z3_dsl::Result<T>;
    pub type Term<S> = z3_dsl::Term<S>;

    /// Gives a type of several tokens one span, so that rustc merges its messages about the type.
    pub type Same<T> = T;

    /// Stands for a field whose attribute has a mistake, in code that therefore never runs.
    #[must_use]
    pub fn faulty<T>() -> T {
        unreachable!("the derive has reported an error")
    }
}
