//! Exact answers about arrays and sets, where Z3's own are wrong.
//!
//! Z3 takes a constant array, a set operator or a `map` to have a default: the value at the keys that
//! no `store` mentions. That is exact only if such a key exists, and Z3 looks at it. With few keys it
//! looks at any key, and so misses conflicts and builds wrong models. With an uninterpreted key sort,
//! a rounding mode or a small float, it assumes such a key, and so refutes what can hold. Its
//! evaluator makes the same mistakes, and also misreads some lambdas.
//!
//! Terms stay as users wrote them. [`Encoder`] rewrites them on their way into a solver, and
//! [`Comparer`] on their way into the evaluator.

mod binders;
mod comparer;
pub(crate) mod domain;
mod encoder;
mod evaluate;
mod key_sorts;
pub(crate) mod pointwise;

pub(crate) use binders::{for_all, instance, is_open};
pub(crate) use comparer::{Comparer, holds_array};
pub(crate) use encoder::{
    ASSUMES_INFINITE_KEYS, Encoded, Encoder, encode_for_simplifier, encode_goal, encode_once, over,
};

use crate::error::Result;
use crate::ffi::{Decl, SortNode};

const HELPER: &str = "array-helper";

/// A new function for an encoding, which models do not show.
pub(crate) fn helper(domain: &[SortNode], range: &SortNode) -> Result<Decl> {
    Decl::fresh(HELPER, domain, range)
}

/// Whether [`helper`] made the function.
fn is_helper(decl: &Decl) -> Result<bool> {
    let name = decl.name()?.text()?;
    Ok(name
        .strip_prefix(HELPER)
        .is_some_and(|rest| rest.starts_with('!')))
}
