//! Regular expressions that Z3's API lacks, or takes in a form of its own.

use crate::error::Result;
use crate::ffi::{Node, SortNode, regex, sequence};

/// Matches only the empty sequence.
pub(crate) fn nothing(sort: &SortNode) -> Result<Node> {
    regex::only(&sequence::empty(&regex::subject(sort)?)?)
}

#[cfg(z3_has_re_allchar)]
pub(crate) use regex::any_item;

/// Matches each sequence of one item.
#[cfg(not(z3_has_re_allchar))]
pub(crate) fn any_item(sort: &SortNode) -> Result<Node> {
    if regex::subject(sort)? == sequence::string_sort()? {
        let last = sequence::string([z3_dsl_syntax::text::MAX_CHARACTER])?;
        return regex::range(&sequence::string([0])?, &last);
    }
    let some = regex::complement(&nothing(sort)?)?;
    difference(&some, &regex::concat([&some, &some])?)
}

pub(crate) fn difference(a: &Node, b: &Node) -> Result<Node> {
    regex::inter([a, &regex::complement(b)?])
}

/// SMT-LIB's `re.loop`, which matches nothing if the bounds cross.
pub(crate) fn repeat(each: &Node, least: u32, most: Option<u32>) -> Result<Node> {
    match most {
        Some(most) if most < least => regex::none(&each.sort()?),
        Some(0) => nothing(&each.sort()?),
        Some(most) => regex::repeat(each, least, most),
        None if least == 0 => regex::star(each),
        None => regex::concat([&regex::repeat(each, least, least)?, &regex::star(each)?]),
    }
}
