//! Conversions to and from the `z3` crate's terms, checked for sort and context.

use std::any::type_name;
use std::collections::HashSet;

use z3::ast;

use crate::dynamic::term::DynTerm;
use crate::error::{Error, Result};
use crate::ffi::interop::{self, Z3Term};
use crate::ffi::structure::SortShape;
use crate::ffi::{Node, array, boolean};
use crate::typed::sort::{Sort, sort_name};
use crate::typed::term::Term;
use crate::untyped::{names, walk};

/// Notes the term's names, so that solvers hold them to one sort as they do declared ones.
fn adopt(term: &impl Z3Term) -> Result<DynTerm> {
    let root = interop::adopt(term)?;
    walk::visit(&root, &mut HashSet::new(), |node| {
        if array::is_array(node)? {
            array::enable_workarounds(&array::key_sort(&node.sort()?)?)?;
        }
        if let Some(decl) = node.decl()
            && decl.is_uninterpreted()?
        {
            names::record(decl.name()?, &decl);
        }
        Ok(())
    })?;
    Ok(DynTerm::from_node(root))
}

fn lend<T: Z3Term>(node: &Node, is_for: fn(&SortShape) -> bool) -> Result<T> {
    let sort = node.sort()?;
    if is_for(&sort.shape()?) {
        return interop::lend(node);
    }
    let target = type_name::<T>().rsplit("::").next().unwrap_or_default();
    Err(Error::IllSorted(format!(
        "a term of sort `{}` cannot be a `z3::ast::{target}`",
        sort_name(&sort)
    )))
}

macro_rules! conversions {
    ($($theirs:ident: $shape:pat $(if $guard:expr)?,)*) => {$(
        conversions!(@with [S: Sort] Term<S>, $theirs, |term: DynTerm| term.cast(), $shape $(if $guard)?);
        conversions!(@with [] DynTerm, $theirs, Ok, $shape $(if $guard)?);
    )*};
    (@with [$($generic:tt)*] $ours:ty, $theirs:ident, $finish:expr, $($shape:tt)*) => {
        impl<$($generic)*> TryFrom<&ast::$theirs> for $ours {
            type Error = Error;

            fn try_from(term: &ast::$theirs) -> Result<Self> {
                adopt(term).and_then($finish)
            }
        }

        impl<$($generic)*> TryFrom<ast::$theirs> for $ours {
            type Error = Error;

            fn try_from(term: ast::$theirs) -> Result<Self> {
                Self::try_from(&term)
            }
        }

        impl<$($generic)*> TryFrom<&$ours> for ast::$theirs {
            type Error = Error;

            fn try_from(term: &$ours) -> Result<Self> {
                lend(term.node(), |shape| matches!(shape, $($shape)*))
            }
        }

        impl<$($generic)*> TryFrom<$ours> for ast::$theirs {
            type Error = Error;

            fn try_from(term: $ours) -> Result<Self> {
                Self::try_from(&term)
            }
        }
    };
}

conversions! {
    Array: SortShape::Array(..),
    BV: SortShape::BitVec(_),
    Bool: SortShape::Bool,
    Datatype: SortShape::Datatype,
    Dynamic: _,
    Float: SortShape::Float(..),
    Int: SortShape::Int,
    Real: SortShape::Real,
    Regexp: SortShape::Regex(_),
    RoundingMode: SortShape::RoundingMode,
    Seq: SortShape::Seq(_) | SortShape::Str,
    Set: SortShape::Array(_, item) if boolean::sort().as_ref() == Ok(item),
    String: SortShape::Str,
}
