//! Plain Rust inside `smt!`.
//!
//! The macro sees no types, so it cannot tell whether `v[i + 1]` or `f(x)` is Rust's or Z3's. It
//! emits one form for both. A *probe* looks at a type and gives a *mode*, and the index or the
//! arguments are then built by methods of that mode:
//!
//! | Mode | Its methods |
//! |---|---|
//! | [`term_mode::TermMode`] | build nodes, as the frame does |
//! | [`rust_mode::RustMode`] | compute with Rust values |
//! | [`list_mode::ListMode`] | compute a position in a Rust list, from integers of any type or terms |
//!
//! The modes have methods of the same names but different bounds, so rustc checks only what the
//! chosen meaning needs.
#![allow(
    clippy::unused_self,
    clippy::needless_pass_by_value,
    clippy::trivially_copy_pass_by_ref,
    clippy::unnecessary_wraps,
    reason = "an expansion calls the methods of every mode in the same way"
)]

pub(crate) mod filter;
mod list_mode;
mod method;
mod numbers;
mod probe;
mod rust_mode;
mod term_mode;

pub use filter::{compared, filter};
pub use numbers::cast_to_machine_size;
pub(super) use probe::IsTerm;

/// A type as an argument. The modes' methods differ in their type parameters, so `::<..>` cannot name one.
type Type<T> = std::marker::PhantomData<T>;

/// A number of arguments or parts, likewise.
pub struct Count<const N: usize>;
