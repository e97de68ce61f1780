//! The variables, functions and sorts that Rust code on this thread has declared.

use std::collections::HashSet;

use super::Script;
use super::datatypes::Role;
use crate::dynamic::datatype::known;
use crate::dynamic::sort::DynSort;
use crate::error::Result;
use crate::ffi::Decl;
use crate::ffi::structure::SortShape;
use crate::untyped::{names, walk};

impl Script<'_> {
    /// If Rust has declared the name at several sorts, that in the solver's assertions is meant.
    pub(super) fn rust_functions(&self, name: &str) -> Result<Vec<Decl>> {
        let declared = names::declared_in_rust(name)?;
        let (mut seen, mut live) = (HashSet::new(), None);
        for formula in self.host.assertions.iter().filter(|_| declared.len() > 1) {
            walk::visit(formula, &mut seen, |node| {
                let decl = node.decl().filter(|decl| declared.contains(decl));
                live = live.take().or(decl);
                Ok(())
            })?;
        }
        Ok(live.map_or(declared, |decl| vec![decl]))
    }
}

/// The latest datatype or uninterpreted sort of this name.
pub(super) fn sort(name: &str) -> Result<Option<DynSort>> {
    let mut sorts = known(&SortShape::Datatype)?;
    sorts.extend(known(&SortShape::Uninterpreted)?);
    let found = sorts.into_iter().rfind(|(other, _)| other == name);
    Ok(found.map(|(_, sort)| DynSort(sort)))
}

/// The constructors and fields, or the testers, of this name in the thread's datatypes.
pub(super) fn members(role: Role, name: &str) -> Result<Vec<Decl>> {
    let is_named = |decl: &Decl| {
        decl.name()
            .is_ok_and(|own| own.text().as_deref() == Ok(name))
    };
    let mut found = Vec::new();
    for (_, sort) in known(&SortShape::Datatype)? {
        for variant in sort.variants()? {
            match role {
                Role::Tester => found.extend(is_named(&variant.make).then_some(variant.test)),
                Role::Plain => {
                    let functions = variant.fields.into_iter().chain([variant.make]);
                    found.extend(functions.filter(is_named));
                }
            }
        }
    }
    Ok(found)
}
