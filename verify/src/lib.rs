//! Proves properties of ordinary Rust functions with Z3, under plain `cargo test`.
//!
//! # Find a bug
//!
//! Mark a function [`#[symbolic]`](symbolic), which leaves it as it is and lets the solver read it.
//! Then state a [`#[property]`](property): a test with inputs, which must hold for all of them.
//!
//! ```
//! use z3_dsl_verify::{assume, property, symbolic};
//!
//! #[symbolic]
//! fn midpoint(a: u32, b: u32) -> u32 {
//!     (a + b) / 2
//! }
//!
//! #[property]
//! fn midpoint_is_between(a: u32, b: u32) {
//!     assume!(a <= b);
//!     let m = midpoint(a, b);
//!     assert!(a <= m && m <= b);
//! }
//! # let message = midpoint_is_between::prove().unwrap_err().to_string();
//! # assert!(message.contains("a = 1\n    b = 4294967295\n"), "{message}");
//! ```
//!
//! `cargo test` fails with small inputs, on which it has run the real function:
//!
//! ```text
//! the property `midpoint_is_between` is refuted by this counterexample:
//!     a = 1
//!     b = 4294967295
//! The real code panicked at src/lib.rs:5:5:
//! attempt to add with overflow
//! ```
//!
//! With `a + (b - a) / 2` the test passes, and that is a proof for all 2⁶⁴ pairs.
//!
//! # Prove a loop
//!
//! A loop is unrolled until the solver shows that no input can take another round, so you give no
//! bound. If some input takes too many, the property is undecided and the test fails.
//!
//! ```
//! use z3_dsl_verify::{property, symbolic};
//!
//! #[symbolic]
//! fn bit_length(mut n: u32) -> u32 {
//!     let mut bits = 0;
//!     while n != 0 {
//!         n >>= 1;
//!         bits += 1;
//!     }
//!     bits
//! }
//!
//! #[property]
//! fn bit_length_counts_from_the_top(n: u32) {
//!     assert_eq!(bit_length(n), 32 - n.leading_zeros());
//! }
//! # bit_length_counts_from_the_top::prove().unwrap();
//! ```
//!
//! # Keep an invariant
//!
//! The attribute also goes on types and `impl` blocks. A property that starts from any valid state
//! covers every history of calls.
//!
//! ```
//! use z3_dsl_verify::{assume, property, symbolic};
//!
//! #[symbolic]
//! #[derive(Debug)]
//! struct Bucket {
//!     tokens: u32,
//!     capacity: u32,
//! }
//!
//! #[symbolic]
//! impl Bucket {
//!     fn refill(&mut self, tokens: u32) {
//!         self.tokens = self.tokens.saturating_add(tokens).min(self.capacity);
//!     }
//! }
//!
//! #[property]
//! fn refilling_loses_no_token(mut bucket: Bucket, tokens: u32) {
//!     assume!(bucket.tokens <= bucket.capacity);
//!     let before = bucket.tokens;
//!     bucket.refill(tokens);
//!     assert!((before..=bucket.capacity).contains(&bucket.tokens));
//! }
//! # refilling_loses_no_token::prove().unwrap();
//! ```
//!
//! # Go further
//!
//! [`Call`] shows how to use a symbolic function in a solver of your own. The manual's page
//! [Verifying](z3_dsl::manual::verifying) lists the Rust and the standard functions that symbolic
//! code can use, says what a proof means, and compares this crate with Kani and proptest.

#[cfg(doctest)]
#[doc = include_str!("../../docs/verifying.md")]
mod manual {}

mod acl2;
#[allow(
    missing_docs,
    clippy::must_use_candidate,
    clippy::missing_errors_doc,
    reason = "its other items are hidden"
)]
mod application;
mod data;
mod library;
mod machine;
#[allow(
    missing_docs,
    clippy::must_use_candidate,
    clippy::return_self_not_must_use,
    clippy::needless_pass_by_value,
    clippy::unused_self,
    reason = "it is hidden from users, and only its types matter"
)]
mod probe;
#[allow(
    missing_docs,
    clippy::must_use_candidate,
    clippy::missing_errors_doc,
    clippy::missing_panics_doc,
    reason = "its other items are hidden"
)]
mod property;
mod scalar;
mod solving;
#[allow(missing_docs, reason = "it is hidden from users")]
mod syntax;
#[cfg(test)]
mod tests;
mod types;
mod value;

#[cfg(test)]
extern crate self as z3_dsl_verify;

pub use acl2::{Acl2, Proof};
pub use application::Call;
pub use property::Failure;
pub use z3_dsl::Backend;
/// Makes a function with inputs a test that passes only if it is proved for all of them.
///
/// The body is symbolic code, which fails by a panic or by returning `false` or `Err`. Outside a
/// test, `name::prove()` returns `Ok(())` or the [`Failure`].
/// [The manual](z3_dsl::manual::verifying#properties) has the settings and their defaults.
///
/// ```
/// #[z3_dsl_verify::property(timeout = 10, unroll = 100)]
/// fn negation_flips_the_sign(n: i32) -> bool {
///     n == 0 || (n.wrapping_neg() < 0) != (n < 0)
/// }
///
/// let failure = negation_flips_the_sign::prove().unwrap_err();
/// assert!(failure.to_string().contains("n = -2147483648"));
/// ```
pub use z3_dsl_verify_macros::property;
/// Lets properties and solvers read a function, an `impl` block, a type or an inline module.
///
/// The item stays as it is written. [The manual](z3_dsl::manual::verifying#the-subset) lists the
/// Rust that it may use. `#[symbolic(unroll = ROUNDS)]` raises the limit on its loops.
///
/// ```
/// #[z3_dsl_verify::symbolic]
/// fn parity(bytes: &[u8]) -> bool {
///     bytes.iter().fold(0, |sum, byte| sum ^ byte).count_ones() % 2 == 1
/// }
///
/// assert!(parity(&[1, 3]));
/// ```
pub use z3_dsl_verify_macros::symbolic;

/// Limits a [`property`] to the inputs for which a condition holds at this point.
///
/// A panic before it still counts. In a [`symbolic`] function that is called outside a property, it
/// acts as `assert!`.
#[macro_export]
macro_rules! assume {
    ($condition:expr $(,)?) => {
        if !$condition {
            $crate::__private::assumption_failed(::core::stringify!($condition))
        }
    };
}

/// What expansions use. It is not part of the API and may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use z3_dsl;
    pub use z3_dsl::__private::reflect::{Hook, Reflect};
    pub use z3_dsl_macros::Reflect as DeriveReflect;

    pub use crate::application::{Argument, Call, apply};
    pub use crate::probe::*;
    pub use crate::property::{
        Conclusion, Failure, Property, Settings, assumption_failed, input, report, show,
    };
    pub use crate::types::{Isize, Reader, Usize};

    pub mod syntax {
        pub use crate::syntax::*;
    }
}

#[cfg(doctest)]
#[doc = include_str!("../../docs/induction.md")]
mod induction_page {}
