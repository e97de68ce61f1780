//! Telling declared, recursive and datatype functions from the operators of theories.

use super::definition::recursive_definition;
use crate::error::Result;
use crate::ffi::Decl;
use crate::ffi::structure::{Parameter, SortShape};

/// What gives a [`DynFunc`](crate::DynFunc) its meaning.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FuncKind {
    /// A model does.
    Declared,
    /// Its body does; see [`DynFunc::definition`](crate::DynFunc::definition).
    Recursive,
    /// It makes a datatype's values.
    Constructor,
    /// It says whether one constructor made a value.
    Tester,
    /// It reads a field. For a value from another constructor it can give anything.
    Accessor,
}

/// Nothing for an operator of a theory.
pub(crate) fn kind_of(decl: &Decl) -> Result<Option<FuncKind>> {
    if recursive_definition(decl).is_some() {
        return Ok(Some(FuncKind::Recursive));
    }
    if decl.is_uninterpreted()? {
        return Ok(Some(FuncKind::Declared));
    }
    // Z3 indexes constructors and accessors by their names, and testers by their constructors.
    Ok(match decl.parameters()?.as_slice() {
        [Parameter::Symbol] if decl.range()?.shape()? == SortShape::Datatype => {
            Some(FuncKind::Constructor)
        }
        [Parameter::Symbol, Parameter::Symbol] if takes_one_datatype(decl)? => {
            Some(FuncKind::Accessor)
        }
        [Parameter::Function(_), ..] if takes_one_datatype(decl)? => Some(FuncKind::Tester),
        _ => None,
    })
}

fn takes_one_datatype(decl: &Decl) -> Result<bool> {
    Ok(matches!(decl.domain()?.as_slice(), [only] if only.shape()? == SortShape::Datatype))
}
