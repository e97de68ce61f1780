//! Strings and sequences.

pub(crate) mod access;
mod list;
mod operators;
pub(crate) mod read;
mod string;

pub(crate) use read::string_of;

use crate::error::Result;
use crate::ffi::{Node, sequence};
use crate::typed::sort::{Sort, sort_node};
use crate::typed::term::Term;
use crate::typed::theory::families::Addable;
use crate::untyped::operators::sequence::balanced;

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
    pub use super::operators::*;
}

/// [`Str`](crate::Str) and every [`Seq`](crate::Seq). Use it as a bound in generic code.
///
/// ```
/// use z3_dsl::prelude::*;
/// use z3_dsl::Sequence;
///
/// fn twice<S: Sequence>(part: &Term<S>) -> Term<S> {
///     smt!(part + part)
/// }
///
/// declare!(word: Str);
/// let doubled = twice(&word);
/// assert!(prove(smt!(doubled.len() == 2 * word.len()))?.is_proved());
/// # Ok::<(), z3_dsl::Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "this needs a string or a sequence, found `{Self}`",
    label = "terms of sort `{Self}` are not sequences"
)]
pub trait Sequence: Addable + access::Positioned {}

fn join<S: Sort>(parts: &[&Term<S>]) -> Term<S> {
    Term::built(joined::<S, _>(parts, |part| part.node()))
}

fn joined<S: Sort, T>(parts: &[T], node: fn(&T) -> &Node) -> Result<Node> {
    match parts {
        [] => sequence::empty(&sort_node::<S>()?),
        _ => balanced(parts, node, |nodes| sequence::concat(nodes)),
    }
}
