//! The first index of a match, and the searches that are recursive functions over it.
//!
//! Old versions of Z3 get `seq.last_indexof` wrong, and cannot solve `str.replace_all`.

use std::cell::RefCell;
use std::collections::HashMap;

use crate::error::Result;
use crate::ffi::{Decl, Node, SortNode, arithmetic, boolean, sequence};
use crate::untyped::definition::define_recursive;

thread_local! {
    static DEFINED: RefCell<HashMap<(&'static str, SortNode), Decl>> = RefCell::default();
}

/// Calls a recursive function whose first parameter is a sequence. Each thread defines it once for
/// each sort.
fn call<const N: usize>(
    name: &'static str,
    arguments: [&Node; N],
    range: &SortNode,
    body: fn(&Decl, &[Node]) -> Result<Node>,
) -> Result<Node> {
    let key = (name, arguments[0].sort()?);
    if let Ok(Some(decl)) = DEFINED.try_with(|all| all.borrow().get(&key).cloned()) {
        return decl.apply(arguments);
    }
    let domain: Vec<_> = arguments
        .map(Node::sort)
        .into_iter()
        .collect::<Result<_>>()?;
    let parameters: Vec<_> = (domain.iter())
        .map(|sort| Decl::fresh("operand", &[], sort)?.apply([]))
        .collect::<Result<_>>()?;
    let decl = Decl::recursive(Decl::fresh(name, &domain, range)?.name()?, &domain, range)?;
    let body = body(&decl, &parameters)?;
    define_recursive(&decl, parameters, body)?;
    // While the thread exits its table may be gone, and then the function is not cached.
    let _ = DEFINED.try_with(|all| all.borrow_mut().insert(key, decl.clone()));
    decl.apply(arguments)
}

fn int(number: i64) -> Result<Node> {
    arithmetic::small_numeral(number, &arithmetic::int_sort()?)
}

fn is_empty(whole: &Node) -> Result<Node> {
    boolean::eq(&sequence::length(whole)?, &int(0)?)
}

fn from(whole: &Node, start: &Node) -> Result<Node> {
    let rest = arithmetic::sub([&sequence::length(whole)?, start])?;
    sequence::extract(whole, start, &rest)
}

/// Where `part` first starts in `whole` from `start` on, or -1.
pub(crate) fn index_of(whole: &Node, part: &Node, start: &Node) -> Result<Node> {
    if whole.sort()? == sequence::string_sort()? {
        return sequence::index_of(whole, part, start);
    }
    // On sequences other than strings, Z3 evaluates only a successful search from position 0. It
    // would unfold a recursion over any other search for ever.
    let (rest, missing) = (from(whole, start)?, int(-1)?);
    let found = arithmetic::add([start, &sequence::index_of(&rest, part, &int(0)?)?])?;
    let searched = boolean::ite(&sequence::contains(&rest, part)?, &found, &missing)?;
    let is_inside = boolean::and([
        &arithmetic::le(&int(0)?, start)?,
        &arithmetic::le(start, &sequence::length(whole)?)?,
    ])?;
    let inside = boolean::ite(&is_empty(part)?, start, &searched)?;
    boolean::ite(&is_inside, &inside, &missing)
}

/// Where `part` last starts in `whole`, or -1.
pub(crate) fn last_index_of(whole: &Node, part: &Node) -> Result<Node> {
    let arguments = [whole, part, &int(-1)?];
    call(
        "last_index_of",
        arguments,
        &arithmetic::int_sort()?,
        |again, parameters| {
            let (whole, part, found) = (&parameters[0], &parameters[1], &parameters[2]);
            let next = index_of(whole, part, &arithmetic::add([found, &int(1)?])?)?;
            let is_last = arithmetic::lt(&next, &int(0)?)?;
            boolean::ite(&is_last, found, &again.apply([whole, part, &next])?)
        },
    )
}

/// SMT-LIB's `str.replace_all`, which leaves `whole` alone if `old` is empty.
pub(crate) fn replace_all(whole: &Node, old: &Node, new: &Node) -> Result<Node> {
    call(
        "replace_all",
        [whole, old, new],
        &whole.sort()?,
        |again, parameters| {
            let (whole, old, new) = (&parameters[0], &parameters[1], &parameters[2]);
            let start = index_of(whole, old, &int(0)?)?;
            let before = sequence::extract(whole, &int(0)?, &start)?;
            let after = from(whole, &arithmetic::add([&start, &sequence::length(old)?])?)?;
            let replaced = sequence::concat([&before, new, &again.apply([&after, old, new])?])?;
            // If the guard tested `start` instead, Z3 4.8.12 would unfold a call on literals for
            // ever.
            let is_missing = boolean::not(&sequence::contains(whole, old)?)?;
            let is_done = boolean::or([
                &boolean::eq(old, &sequence::empty(&old.sort()?)?)?,
                &is_missing,
            ])?;
            boolean::ite(&is_done, whole, &replaced)
        },
    )
}

/// Rust's `replace`, for which an empty `old` matches at every position.
pub(crate) fn replace(whole: &Node, old: &Node, new: &Node) -> Result<Node> {
    let between = call(
        "interleave",
        [whole, new],
        &whole.sort()?,
        |again, parameters| {
            let (whole, new) = (&parameters[0], &parameters[1]);
            let (first, rest) = (sequence::at(whole, &int(0)?)?, from(whole, &int(1)?)?);
            let longer = sequence::concat([new, &first, &again.apply([&rest, new])?])?;
            boolean::ite(&is_empty(whole)?, new, &longer)
        },
    )?;
    boolean::ite(&is_empty(old)?, &between, &replace_all(whole, old, new)?)
}
