//! Finding operators by their spelling. Macros are compiled without optimization, so a search of the
//! table for each node would be a large part of the time that a call takes to expand.

use std::collections::HashMap;
use std::sync::LazyLock;

use crate::operators::{self, Operator};

/// The functions that take a closure whose parameters have sorts.
pub(crate) const BINDERS: [&str; 3] = ["forall", "exists", "lambda"];

static ROWS: LazyLock<HashMap<&str, Vec<&Operator>>> = LazyLock::new(|| {
    let mut rows = HashMap::<_, Vec<_>>::new();
    for operator in operators::all() {
        for spelling in operator.names() {
            rows.entry(spelling).or_default().push(operator);
        }
    }
    rows
});

/// The rows with this spelling. They differ in their number of operands.
pub(crate) fn rows(name: &str) -> &'static [&'static Operator] {
    ROWS.get(name).map_or(&[], Vec::as_slice)
}

/// The table's own copy of a spelling.
pub(crate) fn spelling(name: &str) -> Option<&'static str> {
    ROWS.get_key_value(name).map(|(&spelling, _)| spelling)
}

pub(crate) fn is_operator(name: &str) -> bool {
    ROWS.contains_key(name)
}
