//! `forall` and `exists`.

use crate::error::Result;
use crate::ffi::Node;
use crate::ffi::quantifier::{self, DEFAULT_WEIGHT, Pattern};

pub(crate) fn quantify<'a>(
    universal: bool,
    variables: &[&Node],
    patterns: impl Iterator<Item = Vec<&'a Node>>,
    body: &Node,
) -> Result<Node> {
    quantify_with_weight(universal, variables, patterns, DEFAULT_WEIGHT, body)
}

/// Patterns only guide the search, so those that Z3 cannot use are left out.
pub(crate) fn quantify_with_weight<'a>(
    universal: bool,
    variables: &[&Node],
    patterns: impl Iterator<Item = Vec<&'a Node>>,
    weight: u32,
    body: &Node,
) -> Result<Node> {
    let patterns: Vec<_> = patterns
        .filter_map(|terms| Pattern::new(&terms).ok())
        .collect();
    quantifier::weighted(universal, variables, &patterns, weight, body)
        .or_else(|_| quantifier::weighted(universal, variables, &[], weight, body))
}
