//! Quantifiers that bind constants which occur free in their bodies.

use z3_sys::{Z3_mk_pattern, Z3_mk_quantifier_const};

use super::Node;
use super::build::{length, with_operands};
use crate::error::{Error, Result};

pub(crate) const DEFAULT_WEIGHT: u32 = 1;

/// A multi-pattern: terms that together trigger an instantiation. Z3 represents it as one term.
#[repr(transparent)]
pub(crate) struct Pattern(Node);

impl Pattern {
    pub(crate) fn new(terms: &[&Node]) -> Result<Self> {
        with_operands(terms.iter().copied(), |length, array| {
            // SAFETY: the array holds `length` live terms, and a pattern is an application.
            unsafe { Node::from_call(|c| Some(Z3_mk_pattern(c, length, array)?.cast())) }
        })
        .map(Self)
    }
}

pub(crate) fn quantify(
    universal: bool,
    variables: &[&Node],
    patterns: &[Pattern],
    body: &Node,
) -> Result<Node> {
    weighted(universal, variables, patterns, DEFAULT_WEIGHT, body)
}

/// Z3 instantiates a quantifier the later, the higher its weight is.
pub(crate) fn weighted(
    universal: bool,
    variables: &[&Node],
    patterns: &[Pattern],
    weight: u32,
    body: &Node,
) -> Result<Node> {
    if !variables.iter().all(|variable| variable.is_application()) {
        return Err(Error::Z3("only variables can be bound".to_owned()));
    }
    let (count, patterns) = (length(patterns)?, patterns.as_ptr().cast());
    with_operands(variables.iter().copied(), |length, array| {
        // SAFETY: the arrays hold `length` live applications and `count` live patterns.
        unsafe {
            Node::from_walk(|c| {
                let bound = array.cast();
                Z3_mk_quantifier_const(
                    c,
                    universal,
                    weight,
                    length,
                    bound,
                    count,
                    patterns,
                    body.raw(),
                )
            })
        }
    })
}
