//! Names for users' sorts.

use std::cell::RefCell;
use std::collections::HashMap;

use crate::error::{Error, Result};
use crate::ffi::{SortNode, Symbol, datatype};
use crate::typed::sort::Sort;

thread_local! {
    static USES: RefCell<HashMap<String, usize>> = RefCell::default();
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

/// A name that no other sort has. Z3 identifies a sort by its name alone, so a number tells it from
/// other Rust types of that name, and from sorts that a script or the `z3` crate declares.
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
    datatype::uninterpreted(unique(&S::name())?)
}
