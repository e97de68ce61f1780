//! Names for users' sorts.

use std::cell::RefCell;
use std::collections::HashMap;

use crate::ffi::{SortNode, Symbol, datatype};
use crate::{Error, Result, Sort};

thread_local! {
    static USES: RefCell<HashMap<String, usize>> = RefCell::default();
    static MADE: RefCell<Vec<SortNode>> = const { RefCell::new(Vec::new()) };
}

/// A type's name without the paths in it.
pub fn type_name<T>() -> String {
    let in_path = |c: char| c.is_alphanumeric() || c == '_' || c == '{' || c == '}';
    let mut parts: Vec<_> = std::any::type_name::<T>().split("::").collect();
    let last = parts.pop().unwrap_or_default();
    parts
        .into_iter()
        .map(|part| part.trim_end_matches(in_path))
        .chain([last])
        .collect()
}

/// Z3 knows a sort by its name alone. A number keeps it apart from other Rust types of that name,
/// and from sorts that a script or the `z3` crate declares.
pub(crate) fn unique(name: &str) -> Result<Symbol> {
    let number = USES.try_with(|uses| {
        let mut uses = uses.borrow_mut();
        let count = uses.entry(name.to_owned()).or_default();
        *count += 1;
        *count
    });
    Symbol::new(&format!(
        "{name}!{}",
        number.map_err(|_| thread_exits(name))?
    ))
}

pub(super) fn thread_exits(sort: &str) -> Error {
    Error::Unsupported(format!(
        "the sort `{sort}` cannot be used while its thread exits"
    ))
}

pub fn uninterpreted<S: Sort>() -> Result<SortNode> {
    let sort = datatype::uninterpreted(unique(&S::name())?)?;
    note(&sort);
    Ok(sort)
}

pub(crate) fn note(sort: &SortNode) {
    // While the thread exits there is nowhere to keep it.
    let _ = MADE.try_with(|made| made.borrow_mut().push(sort.clone()));
}

/// The datatypes and uninterpreted sorts that this thread has made.
#[allow(dead_code, reason = "scripts will use it")]
pub(crate) fn user_sorts() -> Vec<SortNode> {
    MADE.try_with(|made| made.borrow().clone())
        .unwrap_or_default()
}
