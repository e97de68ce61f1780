//! Regular expressions.

mod operators;

use std::convert::Infallible;
use std::marker::PhantomData;

use crate::error::Result;
use crate::ffi::{SortNode, regex};
use crate::typed::sort::{HasSort, Sort, sort_node};
use crate::typed::theory::sequence::Sequence;
use crate::typed::theory::sorts::Str;

pub(super) mod sorts {
    pub use super::Regex;
}

pub(super) mod ops {
    pub use super::operators::*;
}

/// The sort of regular expressions over strings, or over sequences of sort `S`.
///
/// A regular expression matches a whole string, never a part of it.
///
/// ```
/// use z3_dsl::prelude::*;
///
/// let number: Term<Regex> = smt!(re::range('0', '9').plus());
/// assert!(prove(smt!("42".in_re(number) && !"4x2".in_re(number)))?.is_proved());
/// # Ok::<(), z3_dsl::Error>(())
/// ```
#[derive(Debug)]
pub struct Regex<S = Str>(Infallible, PhantomData<S>);

impl<T: HasSort<Sort: Sequence>> HasSort for Regex<T> {
    type Sort = Regex<T::Sort>;
}

impl<S: Sequence> Sort for Regex<S> {
    fn name() -> String {
        format!("Regex<{}>", S::name())
    }

    fn make() -> Result<SortNode> {
        regex::sort(&sort_node::<S>()?)
    }
}

#[diagnostic::on_unimplemented(
    message = "this needs a regular expression, found `{Self}`",
    label = "terms of sort `{Self}` are not regular expressions",
    note = "`str::to_re(s)` matches just the string `s`"
)]
pub trait RegexSort: Sort {}

#[diagnostic::do_not_recommend]
impl<S: Sequence> RegexSort for Regex<S> {}
