//! Telling declared, recursive and datatype functions from the operators of theories.

use super::definition::recursive_definition;
use crate::error::Result;
use crate::ffi::Decl;
use crate::ffi::structure::{Parameter, SortShape};

/// The kinds of function that a [`DynFunc`](crate::DynFunc) can be.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FuncKind {
    /// An uninterpreted function, to which a model gives its meaning.
    Declared,
    /// A recursive function; see [`DynFunc::definition`](crate::DynFunc::definition) for its body.
    Recursive,
    /// A constructor of a datatype.
    Constructor,
    /// The test of whether a value was made by a given constructor.
    Tester,
    /// The selector of a field. Its result is unspecified for a value from another constructor.
    Accessor,
}

/// Returns `None` if `decl` is a built-in operator.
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
