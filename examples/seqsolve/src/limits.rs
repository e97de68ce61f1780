//! The limits of size. Input that exceeds a limit gives an [`Error`](crate::Error), and a check
//! that would exceed one gives [`Answer::Unknown`](crate::Answer::Unknown).

/// How deep terms and parentheses can be nested.
pub const MAX_DEPTH: usize = 10_000;

/// The bytes in one command of a script.
pub const MAX_COMMAND_BYTES: usize = 1 << 23;

/// The operators, letters and constants in all live assertions, with `let` and `define-fun`
/// written out inside string terms.
pub const MAX_SIZE: usize = 1 << 21;

/// The bits in a number, or in a coefficient that nested products build up.
pub const MAX_NUMBER_BITS: usize = 1 << 14;

/// How many scopes a script can have open.
pub const MAX_SCOPES: usize = 100_000;

/// The letters in a solution, or in its equations when they are written out.
pub const MAX_MODEL_LETTERS: usize = 1 << 24;

/// The bytes in the response to one `get-value`.
pub const MAX_RESPONSE_BYTES: usize = 1 << 28;

/// The size of the automata of one check: their states, the parts of those, and transitions.
pub const MAX_AUTOMATA_SIZE: usize = 1 << 23;

/// The size of the terms and lemmas that one check derives: their operators and operands.
pub const MAX_DERIVED_SIZE: usize = 1 << 23;

/// The steps that evaluation may take to match one string against a regular expression.
pub const MAX_MATCHING_STEPS: usize = 1 << 29;

/// The letters of the variables, and of the equations between them, in one candidate solution of
/// a problem that goes beyond word equations.
pub const MAX_CELLS: usize = 1 << 22;
