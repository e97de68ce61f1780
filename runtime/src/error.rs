//! What can go wrong.

use crate::Reason;

/// The result of a call that can fail with an [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// A failure of this crate or of Z3.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Z3 refused a call. This is its message.
    #[error("Z3: {0}")]
    Z3(String),

    /// A name would have two sorts among a solver's live assertions.
    #[error("`{name}` is in use with sort `{first}`, so it cannot also have sort `{second}`")]
    SortClash {
        /// The variable or function.
        name: String,
        /// The sort that it has already.
        first: String,
        /// The sort that was refused.
        second: String,
    },

    /// Z3 gave no answer where one was needed.
    #[error("Z3 could not decide: {0}")]
    Unknown(Reason),

    /// A model was asked for, but the last check does not provide one.
    #[error("there is no model: {0}")]
    NoModel(&'static str),

    /// More scopes were popped than are open.
    #[error("cannot pop {requested} scope(s): {open} can be popped here")]
    TooManyPops {
        /// How many were to be popped.
        requested: usize,
        /// How many could have been.
        open: usize,
    },

    /// A parameter does not exist, or does not take the value.
    #[error("parameter `{name}`: {problem}")]
    Parameter {
        /// The name as it was given.
        name: String,
        /// What is wrong with it.
        problem: String,
    },

    /// A value lies outside what the target can hold.
    #[error("{value} does not fit `{target}`")]
    OutOfRange {
        /// The value.
        value: String,
        /// The Rust type or the sort.
        target: String,
    },

    /// An irrational number was read as a rational.
    #[error("{0} is irrational; read it as `f64` for an approximation")]
    Irrational(String),

    /// The model leaves this term, which is not a plain value. Quantifiers can cause that.
    #[error("the model does not reduce the term to a value; it leaves {0}")]
    NotAValue(String),
}
