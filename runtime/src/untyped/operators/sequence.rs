//! The operators of strings and sequences that are built from others, or that need checks.

use crate::error::Result;
use crate::ffi::{Node, regex, sequence};
use crate::untyped::sorts::check_part_count;

/// An associative operator over one operand or more. Z3 nests the operands of one call, and
/// recurses on that depth, so many of them are split in halves.
pub(crate) fn balanced<T>(
    parts: &[T],
    node: fn(&T) -> &Node,
    combine: fn(&mut dyn Iterator<Item = &Node>) -> Result<Node>,
) -> Result<Node> {
    const MAX_IN_ONE_CALL: usize = 16;
    match parts {
        [only] => Ok(node(only).clone()),
        _ if parts.len() <= MAX_IN_ONE_CALL => combine(&mut parts.iter().map(node)),
        _ => {
            let (left, right) = parts.split_at(parts.len() / 2);
            let halves = [
                balanced(left, node, combine)?,
                balanced(right, node, combine)?,
            ];
            combine(&mut halves.iter())
        }
    }
}

pub(super) fn unit(item: &Node) -> Result<Node> {
    check_part_count(&sequence::sort(&item.sort()?)?)?;
    sequence::unit(item)
}

pub(crate) fn is_digit(text: &Node) -> Result<Node> {
    let character = |character: char| sequence::string([character.into()]);
    regex::matches(text, &regex::range(&character('0')?, &character('9')?)?)
}
