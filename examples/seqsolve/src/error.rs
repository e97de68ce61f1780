//! What can go wrong.

use crate::{Operator, Sort};

/// The result of a call that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a term, an assertion or a request is refused. The solver is unchanged by it.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An operator has too few or too many operands.
    #[error("`{operator}` takes {expected}, not {found}")]
    OperandCount {
        /// The operator.
        operator: Operator,
        /// How many operands it takes, in words.
        expected: &'static str,
        /// How many it got.
        found: usize,
    },
    /// An operand has the wrong sort.
    #[error("operand {} of `{operator}` has sort {found}, but must have sort {expected}", index + 1)]
    OperandSort {
        /// The operator.
        operator: Operator,
        /// Which operand, counted from zero.
        index: usize,
        /// The sort that it needs.
        expected: Sort,
        /// The sort that it has.
        found: Sort,
    },
    /// An operator on regular expressions has too few or too many operands.
    #[error("`{operator}` takes {expected}, not {found}")]
    RegexOperandCount {
        /// The operator's name in SMT-LIB.
        operator: &'static str,
        /// How many operands it takes, in words.
        expected: &'static str,
        /// How many it got.
        found: usize,
    },
    /// An operand has the wrong sort, and the operator or one of the sorts is that of a regular
    /// expression.
    #[error("operand {} of `{operator}` has sort {found}, but must have sort {expected}", index + 1)]
    RegexOperandSort {
        /// The operator's name in SMT-LIB.
        operator: &'static str,
        /// Which operand, counted from zero.
        index: usize,
        /// The name of the sort that it needs.
        expected: &'static str,
        /// The name of the sort that it has.
        found: &'static str,
    },
    /// The bounds of `re.loop` are missing or are not numerals.
    #[error(
        "`re.loop` needs one or two numerals below 2^32 as its bounds, as in `((_ re.loop 1 3) r)`"
    )]
    LoopBounds,
    /// An assertion is not a condition.
    #[error("an assertion must have sort Bool, not {0}")]
    NotBool(Sort),
    /// A product has two factors that are not numerals.
    #[error("arithmetic must be linear: all factors of `*` but one must be numerals")]
    Nonlinear,
    /// `div` or `mod` has a divisor that is zero or not a numeral.
    #[error("the divisor of `{0}` must be a numeral other than 0")]
    Divisor(Operator),
    /// A character is past U+2FFFF, the last in SMT-LIB.
    #[error("the character U+{:X} is past U+2FFFF, the last in SMT-LIB", u32::from(*.0))]
    Character(char),
    /// The name is in use.
    #[error("`{0}` is already declared")]
    Redeclared(String),
    /// The name cannot be written in SMT-LIB.
    #[error("the name {0:?} has a `|` or a `\\`, which SMT-LIB cannot write")]
    Name(String),
    /// The constant is another solver's, or its scope has been popped.
    #[error("`{0}` is not declared in an open scope of this solver")]
    Undeclared(String),
    /// More scopes were to be popped than are open.
    #[error("cannot pop {requested} with {open} open")]
    TooManyPops {
        /// How many were to be popped.
        requested: usize,
        /// How many are open.
        open: usize,
    },
    /// The last check did not say `sat`, or the solver has changed since.
    #[error("there is no model: it needs a check that said sat, and no change since")]
    NoModel,
    /// One of the [`limits`](crate::limits) is passed.
    #[error("past the limit of {limit} {unit}")]
    TooLarge {
        /// The limit.
        limit: usize,
        /// What it counts.
        unit: &'static str,
    },
    /// Z3 failed.
    #[error("Z3 failed: {0}")]
    Z3(#[from] z3_dsl::Error),
}

pub(crate) fn within(amount: usize, limit: usize, unit: &'static str) -> Result<()> {
    if amount > limit {
        return Err(Error::TooLarge { limit, unit });
    }
    Ok(())
}
