//! Strings and sequences.

pub(crate) mod access;
mod list;
mod read;
mod string;

pub(crate) use read::{items_of, string_of};

use crate::ffi::{Node, sequence};
use crate::sort::sort_node;
use crate::{Addable, Result, Sort, Term};

pub(super) mod sorts {
    pub use super::list::Seq;
    pub use super::string::Str;
}

pub(super) mod public {
    pub use super::Sequence;
}

pub(super) mod ops {
    pub use super::access::ops::*;
    pub use super::list::ops::*;
}

/// [`Str`](crate::Str) and every [`Seq`](crate::Seq). Use it as a bound in generic code.
#[diagnostic::on_unimplemented(
    message = "this needs a string or a sequence, found `{Self}`",
    label = "terms of sort `{Self}` are not sequences"
)]
pub trait Sequence: Addable + access::Measured {}

fn join<S: Sort>(parts: &[&Term<S>]) -> Term<S> {
    Term::built(joined::<S, _>(parts, |part| part.node()))
}

/// Z3 nests the operands of one call, and recurses on that depth, so long joins are balanced.
fn joined<S: Sort, T>(parts: &[T], node: fn(&T) -> &Node) -> Result<Node> {
    const MOST_IN_ONE_CALL: usize = 16;
    match parts {
        [] => sequence::empty(&sort_node::<S>()?),
        [only] => Ok(node(only).clone()),
        _ if parts.len() <= MOST_IN_ONE_CALL => sequence::concat(parts.iter().map(node)),
        _ => {
            let (left, right) = parts.split_at(parts.len() / 2);
            sequence::concat([&joined::<S, T>(left, node)?, &joined::<S, T>(right, node)?])
        }
    }
}
