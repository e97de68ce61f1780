//! `forall` and `exists`.

use crate::error::Result;
use crate::ffi::Node;
use crate::ffi::quantifier::{self, Pattern};

/// Patterns only guide the search, so those that Z3 cannot use are left out.
pub(crate) fn quantify<'a>(
    universal: bool,
    variables: &[&Node],
    patterns: impl Iterator<Item = Vec<&'a Node>>,
    body: &Node,
) -> Result<Node> {
    let patterns: Vec<_> = patterns
        .filter_map(|terms| Pattern::new(&terms).ok())
        .collect();
    quantifier::quantify(universal, variables, &patterns, body)
        .or_else(|_| quantifier::quantify(universal, variables, &[], body))
}
