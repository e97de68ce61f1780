//! The names that this thread has declared, kept to notice one made at two sorts.

use std::cell::RefCell;
use std::collections::hash_map::Entry;
use std::collections::{HashMap, HashSet};

use crate::error::Result;
use crate::ffi::{Decl, Owner, SortNode, Symbol};

#[derive(Default)]
struct Names {
    first: HashMap<Symbol, Decl>,
    /// Every declaration whose name another one has too.
    contested: HashMap<Decl, Symbol>,
    /// Those that read like a fresh one.
    numbered: HashSet<String>,
}

thread_local! {
    static NAMES: RefCell<Names> = RefCell::default();
}

pub(crate) fn declare(name: &str, domain: &[SortNode], range: &SortNode) -> Result<Decl> {
    let name = Symbol::new(name)?;
    let decl = Decl::new(name, domain, range)?;
    record(name, &decl);
    Ok(decl)
}

/// A declaration whose name no other has so far.
pub(crate) fn fresh(prefix: &str, domain: &[SortNode], range: &SortNode) -> Result<Decl> {
    loop {
        let decl = Decl::fresh_for(Owner::User, prefix, domain, range)?;
        let name = decl.name()?.text()?;
        if NAMES.try_with(|names| names.borrow().numbered.contains(&name)) != Ok(true) {
            return Ok(decl);
        }
    }
}

/// Notes a declaration, which may come from outside this crate.
pub(crate) fn record(name: Symbol, decl: &Decl) {
    // While the thread exits there is nowhere to keep it.
    let _ = NAMES.try_with(|names| {
        let Names {
            first,
            contested,
            numbered,
        } = &mut *names.borrow_mut();
        match first.entry(name) {
            Entry::Vacant(entry) => {
                entry.insert(decl.clone());
                numbered.extend(name.text().ok().filter(|text| text.contains('!')));
            }
            Entry::Occupied(entry) if entry.get() != decl => {
                contested.extend([(entry.get().clone(), name), (decl.clone(), name)]);
            }
            Entry::Occupied(_) => {}
        }
    });
}

/// Whether the user made the declaration, and not Z3 or this crate for a purpose of its own.
pub(crate) fn is_users(decl: &Decl) -> Result<bool> {
    let name = decl.name()?;
    let is_recorded = NAMES.try_with(|names| {
        let names = names.borrow();
        names.first.get(&name) == Some(decl) || names.contested.contains_key(decl)
    });
    // While the thread exits, showing too much is better than hiding the user's variables.
    Ok(is_recorded.unwrap_or(true) || name.is_users_fresh_name()?)
}

/// How many declarations share their name with another. It never falls.
#[inline]
pub(crate) fn contested_count() -> usize {
    NAMES
        .try_with(|names| names.borrow().contested.len())
        .unwrap_or(0)
}

/// The name of `decl`, if another declaration has it too.
pub(crate) fn contested_name(decl: &Decl) -> Option<Symbol> {
    NAMES
        .try_with(|names| names.borrow().contested.get(decl).copied())
        .ok()?
}
