//! Why a property is not proved.

use std::fmt;
use std::time::Duration;

use z3_dsl::{Error, Reason};

use super::settings::{TIMEOUT_VARIABLE, UNROLL_VARIABLE};
use crate::machine::Obstacle;

pub(super) const NOT_REPRODUCED: &str = "the model panics on these inputs, but the real code does not. \
    Either overflow checks are off in this profile (set `overflow-checks = true`), or the code depends on \
    what Rust leaves open, such as the bits of a NaN, or z3-dsl-verify is at fault";

/// Why a [`property`](crate::property) is not proved. Its `Display` form is the test's message.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Failure {
    /// The real code panics on these inputs.
    Refuted {
        /// The name of each input, and its value in `Debug` form.
        inputs: Vec<(&'static str, String)>,
        /// The place and the message of the panic.
        panic: String,
    },
    /// No counterexample was found, but a limit stopped the proof. The text names the setting to raise.
    Undecided(String),
    /// No input meets the assumptions.
    Vacuous,
    /// The real code does not do on these inputs what the solver's model of it does.
    Unconfirmed {
        /// The name of each input, and its value in `Debug` form.
        inputs: Vec<(&'static str, String)>,
        /// How the two differ, and the possible causes.
        reason: &'static str,
    },
}

impl Failure {
    pub(super) fn blocked(obstacle: &Obstacle, timeout: Duration) -> Self {
        match obstacle {
            Obstacle::Time => Self::unanswered(&Error::Unknown(Reason::Timeout), timeout),
            Obstacle::Unsupported(..) => Self::Undecided(obstacle.to_string()),
            _ => Self::Undecided(format!(
                "{obstacle}, and no counterexample was found within that limit\n\
                 Bound the inputs with `assume!`, or raise the limit with `#[property(unroll = ROUNDS)]` or {UNROLL_VARIABLE}."
            )),
        }
    }

    pub(super) fn unanswered(error: &Error, timeout: Duration) -> Self {
        Self::Undecided(match error {
            Error::Unknown(Reason::Timeout) => format!(
                "the time limit of {timeout:?} ran out\n\
                 Use narrower types or stronger assumptions, or raise the limit with `#[property(timeout = SECONDS)]` or {TIMEOUT_VARIABLE}."
            ),
            _ => error.to_string(),
        })
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (heading, inputs, ending) = match self {
            Self::Undecided(reason) => return write!(f, "undecided: {reason}"),
            Self::Vacuous => return f.write_str("vacuous: no input meets the assumptions"),
            Self::Refuted { inputs, panic } => {
                ("refuted by this counterexample", inputs, panic.as_str())
            }
            Self::Unconfirmed { inputs, reason } => ("not proved", inputs, *reason),
        };
        writeln!(f, "{heading}:")?;
        for (name, value) in inputs {
            writeln!(f, "    {name} = {value}")?;
        }
        f.write_str(ending)
    }
}

impl std::error::Error for Failure {}

#[track_caller]
pub fn report(name: &str, outcome: Result<(), Failure>) {
    if let Err(failure) = outcome {
        panic!("the property `{name}` is {failure}");
    }
}
