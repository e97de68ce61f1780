//! Random values that meet constraints, for tests and fuzzers.
//!
//! Filtering random values fails when few of them pass: almost no random list is sorted, and almost
//! no random order adds up to a given total. This crate takes the constraint as a formula, and makes
//! only values that meet it, spread over all that do.
//!
//! # A first generator
//!
//! Derive [`Generate`](macro@Generate) and give each field its lengths, its range or its pattern.
//! Then pass [`Generator::new`] a seed and a constraint in the language of [`smt!`](z3_dsl::smt).
//!
//! ```
//! use z3_dsl::prelude::*;
//! use z3_dsl_generate::{Generate, Generator};
//!
//! #[derive(Generate, Debug)]
//! struct Line {
//!     #[generate(range = 1..=9)] quantity: u32,
//!     #[generate(range = 1..=500)] cents: u32,
//! }
//!
//! #[derive(Generate, Debug)]
//! struct Order {
//!     #[generate(regex = "[A-Z]{2}-[0-9]{3,4}")] id: String,
//!     #[generate(len = 1..=8)] lines: Vec<Line>,
//! }
//!
//! let seed = 7;
//! let orders = Generator::<Order>::new(seed, |p| {
//!     smt!(p.id.len() == 7 && sum(for l in &p.lines { l.quantity * l.cents }) == 5000)
//! })?;
//! for order in orders.take(20) {
//!     let order = order?;
//!     assert_eq!(order.id.len(), 7);
//!     assert_eq!(order.lines.iter().map(|l| l.quantity * l.cents).sum::<u32>(), 5000);
//! }
//! # Ok::<(), z3_dsl::Error>(())
//! ```
//!
//! `p` is not an `Order`. It holds the order's *parameters*: a term for each length, ranged integer,
//! `bool` and variant. A constraint that no value meets is an error at once.
//!
//! # Recursive types
//!
//! A type can hold itself through `Box`, `Option` or `Vec`. Its values are small and large, up to a
//! budget of nodes.
//!
//! ```
//! use z3_dsl::prelude::*;
//! use z3_dsl_generate::{Generate, Generator};
//!
//! #[derive(Generate, Debug)]
//! #[generate(budget = 30)]
//! enum Expr {
//!     Num(#[generate(range = 0..=9)] u8),
//!     Add(Box<Expr>, Box<Expr>),
//! }
//!
//! let mut sums = Generator::<Expr>::new(1, |p| smt!(p.is_add))?;
//! assert!(matches!(sums.next(), Some(Ok(Expr::Add(..)))));
//! # Ok::<(), z3_dsl::Error>(())
//! ```
//!
//! # Where to go next
//!
//! | To | See |
//! |---|---|
//! | Look up an attribute | the derive [`Generate`](macro@Generate) |
//! | Constrain the items of a sequence | [`Sequence`] |
//! | Add a constraint and take it back | [`Generator::scope`] |
//! | Use a generator in proptest, with shrinking | the feature `proptest`, which makes it a `Strategy` |
//! | Draw spread models from a solver of your own | [`Sample`] |
//! | Read about spread, speed and limits | [the manual](z3_dsl::manual::generation) |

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
/// | On a field | Meaning |
/// |---|---|
/// | `len = 0..=32`, `len = [1, 3, 7]`, `len = 26` | The lengths of a `Vec`, `VecDeque`, boxed slice or `String` |
/// | `range = 1..=14`, `range = [1, 6, 11]` | The values of an integer; with `len`, of the items |
/// | `regex = "[a-z]+"` | The pattern of a `String` or of bytes; on a `Vec<String>`, of the items |
/// | `step = 4` | Every fourth value of `len`, or else of `range`, from its start |
/// | `with = function` | `function(&mut Random)` makes the value; with `len`, `function(length, &mut Random)` does |
///
/// | On the type | Meaning |
/// |---|---|
/// | `budget = 30`, `depth = 6` | The most nodes and levels in a value of a recursive type |
/// | `let name = formula` | A derived parameter |
///
/// `len`, `range` and `regex` reach through `Option` and arrays.
/// [The manual](z3_dsl::manual::generation#parameters) says what a constraint sees of each field.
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
    /// One level down, the compiler's messages name these items by their own paths and not by this one.
    pub mod expansion {
        pub use z3_dsl::smt;

        pub use crate::grammar::domain::Domain;
        pub use crate::grammar::reader::Reader;
        pub use crate::grammar::{Grammar, RuleId};
        pub use crate::parameters::declarer::Declarer;
        pub use crate::parameters::sequence::Sequence;
        pub use crate::parameters::{Boxed, Declare, NotAParameter};
        pub use crate::value::Generate;
        pub use crate::value::attributes::{
            Collection, Measured, Patterned, Ranged, describe_text, read_all, read_integer,
            read_items, read_made, read_plain,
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
}
