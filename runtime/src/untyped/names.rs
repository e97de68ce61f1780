//! The names that this thread has declared, kept to notice one made at two sorts, and for
//! scripts to use.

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
    /// Those that only scripts have made. Other scripts find them through their solver, or not at all.
    script_only: HashSet<Decl>,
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

pub(crate) fn declare_in_script(name: &str, domain: &[SortNode], range: &SortNode) -> Result<Decl> {
    let name = Symbol::new(name)?;
    let decl = Decl::new(name, domain, range)?;
    let is_known = |names: &Names| {
        names.first.get(&name) == Some(&decl) || names.contested.contains_key(&decl)
    };
    if NAMES.try_with(|names| is_known(&names.borrow())) == Ok(false) {
        record(name, &decl);
        NAMES.with_borrow_mut(|names| names.script_only.insert(decl.clone()));
    }
    Ok(decl)
}

/// The declarations of a name that Rust code has made.
pub(crate) fn declared_in_rust(name: &str) -> Result<Vec<Decl>> {
    let name = Symbol::new(name)?;
    let found = NAMES.try_with(|names| {
        let names = names.borrow();
        let all = match names.first.get(&name) {
            Some(first) if names.contested.contains_key(first) => {
                let same_name = names.contested.iter().filter(|(_, other)| **other == name);
                same_name.map(|(decl, _)| decl).collect()
            }
            first => Vec::from_iter(first),
        };
        (all.into_iter()
            .filter(|decl| !names.script_only.contains(decl))
            .cloned())
        .collect()
    });
    Ok(found.unwrap_or_default())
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
            script_only,
        } = &mut *names.borrow_mut();
        if !script_only.is_empty() {
            script_only.remove(decl);
        }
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
