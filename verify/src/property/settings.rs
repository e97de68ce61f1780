//! The limits of a proof.

use std::str::FromStr;
use std::time::{Duration, Instant};

use z3_dsl::Solver;

use crate::solving::Limits;

/// It is enough for any loop that counts in a byte.
const DEFAULT_UNROLL: u32 = 300;
const DEFAULT_SECONDS: f64 = 60.0;
/// A longer time limit is cut to this, so that its end can be represented.
const ONE_YEAR: Duration = Duration::from_secs(365 * 24 * 60 * 60);

pub(super) const UNROLL_VARIABLE: &str = "Z3_DSL_VERIFY_UNROLL";
pub(super) const TIMEOUT_VARIABLE: &str = "Z3_DSL_VERIFY_TIMEOUT";

pub struct Settings {
    pub unroll: u32,
    pub(super) timeout: Duration,
    pub solver: fn() -> z3_dsl::Result<Solver>,
}

fn from_environment<T: FromStr>(variable: &str) -> Option<T> {
    let text = std::env::var_os(variable)?;
    let number = text.to_str().and_then(|text| text.trim().parse().ok());
    assert!(
        number.is_some(),
        "{variable} must be a number that is not negative, but it is `{}`",
        text.display()
    );
    number
}

impl Default for Settings {
    fn default() -> Self {
        let mut settings = Self {
            unroll: from_environment(UNROLL_VARIABLE).unwrap_or(DEFAULT_UNROLL),
            timeout: Duration::ZERO,
            solver: || Ok(Solver::new()),
        };
        settings.set_timeout(from_environment(TIMEOUT_VARIABLE).unwrap_or(DEFAULT_SECONDS));
        settings
    }
}

impl Settings {
    pub fn set_timeout(&mut self, seconds: impl Into<f64>) {
        let seconds = seconds.into();
        assert!(
            seconds > 0.0,
            "a property's timeout must be more than 0 seconds, but it is {seconds}"
        );
        self.timeout = Duration::from_secs_f64(seconds.min(ONE_YEAR.as_secs_f64()));
    }

    /// The limits of a proof that starts now.
    pub(crate) fn limits(&self) -> Limits {
        Limits {
            unroll: self.unroll,
            preview: None,
            steps: u64::MAX,
            deadline: Instant::now() + self.timeout,
            solver: Some(self.solver),
            work: None,
        }
    }
}
