//! The names of sorts in messages, and the limits on sorts that are made at run time.

use std::cell::RefCell;

use crate::error::{Error, Result};
use crate::ffi::structure::SortShape;
use crate::ffi::{Node, SortNode};

/// Z3 recurses over the parts of a sort, so their number is limited to protect the stack.
pub(crate) const MOST_SORT_PARTS: usize = 100;

/// Z3 caches every power of two up to the largest width, so its memory grows with the square of
/// that width.
const MAX_RUN_TIME_WIDTH: u32 = 1 << 16;

thread_local! {
    /// The sorts that this thread has declared at run time, with the names that were asked for.
    pub(crate) static DECLARED_SORTS: RefCell<Vec<(String, SortNode)>> = RefCell::default();
}

/// What users call a datatype or an uninterpreted sort. Later Rust types of one name are numbered.
pub(crate) fn name_of(sort: &SortNode) -> Result<String> {
    let asked_for = DECLARED_SORTS.try_with(|declared| {
        let declared = declared.borrow();
        let found = declared.iter().find(|(_, other)| other == sort);
        found.map(|(name, _)| name.clone())
    });
    if let Ok(Some(name)) = asked_for {
        return Ok(name);
    }
    let name = sort.symbol()?.text()?;
    Ok(name.strip_suffix("!1").unwrap_or(&name).to_owned())
}

/// The sort as it is written in Rust.
pub(crate) fn describe(sort: &SortNode) -> Result<String> {
    Ok(match sort.shape()? {
        SortShape::BitVec(width) => format!("BitVec<{width}>"),
        SortShape::Float(exponent, significand) => format!("Float<{exponent}, {significand}>"),
        SortShape::Str => "Str".to_owned(),
        SortShape::Seq(item) => format!("Seq<{}>", describe(&item)?),
        SortShape::Regex(matched) => format!("Regex<{}>", describe(&matched)?),
        SortShape::Array(key, value) if value.shape()? == SortShape::Bool => {
            format!("Set<{}>", describe(&key)?)
        }
        SortShape::Array(key, value) => {
            format!("Array<{}, {}>", describe(&key)?, describe(&value)?)
        }
        SortShape::Datatype | SortShape::Uninterpreted => name_of(sort)?,
        _ => sort.to_string(),
    })
}

/// Fails unless the node has this sort. `role` is the subject of the message.
pub(crate) fn require_sort(
    node: &Node,
    sort: &SortNode,
    role: impl FnOnce() -> String,
) -> Result<()> {
    match node.sort()? {
        found if found == *sort => Ok(()),
        found => Err(Error::IllSorted(format!(
            "{} must have sort `{}`, found `{}`",
            role(),
            describe(sort)?,
            describe(&found)?
        ))),
    }
}

pub(crate) fn checked_width(width: i128) -> Result<u32> {
    let fits = u32::try_from(width).ok();
    fits.filter(|width| (1..=MAX_RUN_TIME_WIDTH).contains(width))
        .ok_or_else(|| {
            Error::IllSorted(format!(
                "a bit-vector has 1 to {MAX_RUN_TIME_WIDTH} bits, not {width}"
            ))
        })
}

pub(crate) fn check_format(exponent_bits: u32, significand_bits: u32) -> Result<()> {
    if !(2..=30).contains(&exponent_bits) || !(3..=MAX_RUN_TIME_WIDTH).contains(&significand_bits) {
        return Err(Error::IllSorted(format!(
            "a float has 2 to 30 exponent bits and 3 to {MAX_RUN_TIME_WIDTH} significand bits, \
                 not {exponent_bits} and {significand_bits}"
        )));
    }
    Ok(())
}

/// Fails if the sort is made of more than [`MOST_SORT_PARTS`] sorts.
pub(crate) fn check_part_count(sort: &SortNode) -> Result<()> {
    let mut pending = vec![sort.clone()];
    for _ in 0..MOST_SORT_PARTS {
        let Some(part) = pending.pop() else { break };
        pending.extend(parts(&part)?);
    }
    if pending.is_empty() {
        Ok(())
    } else {
        Err(too_many_parts())
    }
}

pub(crate) fn too_many_parts() -> Error {
    Error::Unsupported(format!("a sort is made of at most {MOST_SORT_PARTS} sorts"))
}

/// The sorts that this sort takes as parameters.
pub(crate) fn parts(sort: &SortNode) -> Result<Vec<SortNode>> {
    Ok(match sort.shape()? {
        SortShape::Seq(part) | SortShape::Regex(part) => vec![part],
        SortShape::Array(key, value) => vec![key, value],
        _ => Vec::new(),
    })
}
