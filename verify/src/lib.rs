//! Proves properties of ordinary Rust functions.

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
/// Makes a test.
pub use z3_dsl_verify_macros::property;
/// Makes a function symbolic.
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
