//! What Z3 counts while it searches.

use std::collections::BTreeMap;
use std::fmt;

/// Z3's counters and timings, by key. The keys depend on the problem and on Z3's version.
///
/// ```
/// use z3_dsl::prelude::*;
///
/// let mut solver = Solver::new();
/// solver.assert(smt!(<x: Int> x > 0))?;
/// solver.check()?;
/// assert!(solver.statistics().get("rlimit count") > Some(0.0));
/// # Ok::<(), z3_dsl::Error>(())
/// ```
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Statistics(BTreeMap<String, f64>);

/// Z3's interface has spaces in keys where its program prints dashes.
fn normalized(key: &str) -> String {
    key.trim_start_matches(':').replace(['-', '_'], " ")
}

impl Statistics {
    /// A key that several of Z3's parts report gets their sum.
    pub(crate) fn new(entries: Vec<(String, f64)>) -> Self {
        let mut sums = BTreeMap::new();
        for (key, value) in entries {
            *sums.entry(normalized(&key)).or_default() += value;
        }
        Self(sums)
    }

    /// The value for a key such as `conflicts` or `max memory`. Z3 leaves out counts of zero.
    ///
    /// Spaces, dashes and underscores in the key are interchangeable.
    #[must_use]
    pub fn get(&self, key: &str) -> Option<f64> {
        self.0.get(&normalized(key)).copied()
    }

    /// All keys with their values, in alphabetical order.
    pub fn iter(&self) -> impl Iterator<Item = (&str, f64)> {
        self.0.iter().map(|(key, value)| (key.as_str(), *value))
    }
}

impl fmt::Display for Statistics {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.iter()
            .try_for_each(|(key, value)| writeln!(formatter, "{key}: {value}"))
    }
}
