//! What all theories use to make terms, sorts and declarations.

use std::cell::Cell;
use std::ffi::c_uint;

use z3_sys::{Z3_ast, Z3_mk_app, Z3_mk_fresh_func_decl, Z3_mk_func_decl};

use super::symbol::{Owner, reserved_prefix};
use super::{Decl, Node, SortNode, Symbol};
use crate::error::{Error, Result};

thread_local! {
    static POINTERS: Cell<Vec<Z3_ast>> = const { Cell::new(Vec::new()) };
}

/// Lends the nodes to `call` as a C array, from a buffer that the thread reuses.
#[inline]
pub(super) fn with_array<'a, T>(
    nodes: impl IntoIterator<Item = &'a Node>,
    call: impl FnOnce(c_uint, *const Z3_ast) -> Result<T>,
) -> Result<T> {
    let mut pointers = POINTERS.try_with(Cell::take).unwrap_or_default();
    pointers.extend(nodes.into_iter().map(Node::raw));
    let result = length(&pointers).and_then(|length| call(length, pointers.as_ptr()));
    pointers.clear();
    // While the thread exits there is nowhere to keep the buffer.
    let _ = POINTERS.try_with(|buffer| buffer.set(pointers));
    result
}

/// As [`with_array`], for calls in which some versions of Z3 read the first node unchecked.
#[inline]
pub(super) fn with_operands<'a, T>(
    nodes: impl IntoIterator<Item = &'a Node>,
    call: impl FnOnce(c_uint, *const Z3_ast) -> Result<T>,
) -> Result<T> {
    with_array(nodes, |length, array| match length {
        0 => Err(no_operands()),
        _ => call(length, array),
    })
}

#[cold]
fn no_operands() -> Error {
    Error::IllSorted("at least one operand is needed".to_owned())
}

#[inline]
pub(super) fn length<T>(items: &[T]) -> Result<c_uint> {
    c_uint::try_from(items.len()).map_err(|_| Error::OutOfRange {
        value: format!("a count of {} operands", items.len()),
        target: "u32".to_owned(),
    })
}

/// An argument that Z3 takes by value.
pub(super) trait Pass {
    type Raw;
    fn pass(self) -> Self::Raw;
}

macro_rules! pass {
    ($($type:ty => $raw:ty = $convert:expr;)*) => {$(
        impl Pass for $type {
            type Raw = $raw;
            #[inline]
            fn pass(self) -> $raw {
                $convert(self)
            }
        }
    )*};
}

pass! {
    &Node => Z3_ast = Node::raw;
    &SortNode => z3_sys::Z3_sort = SortNode::raw;
    &Decl => z3_sys::Z3_func_decl = Decl::raw;
    bool => bool = std::convert::identity;
    u32 => u32 = std::convert::identity;
    i64 => i64 = std::convert::identity;
    u64 => u64 = std::convert::identity;
}

/// Wraps Z3 functions that check their arguments and return a new term, sort or declaration.
///
/// `fn name(..) = Z3_name;` takes one node or more, and `fn name(..?)` any number.
macro_rules! constructors {
    () => {};
    ($(#[$doc:meta])* fn $name:ident(..) = $z3:ident; $($rest:tt)*) => {
        $crate::ffi::build::constructors!(@with_operands $(#[$doc])* $name $z3 $($rest)*);
    };
    ($(#[$doc:meta])* fn $name:ident(..?) = $z3:ident; $($rest:tt)*) => {
        $crate::ffi::build::constructors!(@with_array $(#[$doc])* $name $z3 $($rest)*);
    };
    (@$lend:ident $(#[$doc:meta])* $name:ident $z3:ident $($rest:tt)*) => {
        $(#[$doc])*
        #[inline]
        pub(crate) fn $name<'a>(
            operands: impl IntoIterator<Item = &'a $crate::ffi::Node>,
        ) -> $crate::Result<$crate::ffi::Node> {
            $crate::ffi::build::$lend(operands, |length, array| {
                // SAFETY: the array holds `length` live terms, and the result comes from Z3.
                unsafe { $crate::ffi::Node::from_call(|c| z3_sys::$z3(c, length, array)) }
            })
        }
        $crate::ffi::build::constructors!($($rest)*);
    };
    (
        $(#[$doc:meta])*
        fn $name:ident($($argument:ident: $type:ty),*) -> $result:ty = $z3:ident; $($rest:tt)*
    ) => {
        $(#[$doc])*
        #[inline]
        pub(crate) fn $name($($argument: $type),*) -> $crate::Result<$result> {
            // SAFETY: the handles are live, and the result comes from Z3.
            unsafe {
                <$result>::from_call(|c| z3_sys::$z3(c, $($crate::ffi::build::Pass::pass($argument)),*))
            }
        }
        $crate::ffi::build::constructors!($($rest)*);
    };
}

pub(super) use constructors;

impl Decl {
    pub(crate) fn new(name: Symbol, domain: &[SortNode], range: &SortNode) -> Result<Self> {
        let arity = length(domain)?;
        let domain = domain.as_ptr().cast();
        // SAFETY: `SortNode` is a transparent `Z3_sort`, so `domain` points to `arity` live sorts.
        unsafe { Self::from_call(|c| Z3_mk_func_decl(c, name.0, arity, domain, range.raw())) }
    }

    /// A declaration for this crate's own use that differs from every other, named `prefix!n`.
    pub(crate) fn fresh(prefix: &str, domain: &[SortNode], range: &SortNode) -> Result<Self> {
        Self::fresh_for(Owner::ThisCrate, prefix, domain, range)
    }

    pub(crate) fn fresh_for(
        owner: Owner,
        prefix: &str,
        domain: &[SortNode],
        range: &SortNode,
    ) -> Result<Self> {
        let arity = length(domain)?;
        let (prefix, domain) = (reserved_prefix(prefix, owner), domain.as_ptr().cast());
        // SAFETY: as in `new`; Z3 copies the prefix.
        unsafe {
            Self::from_call(|c| {
                Z3_mk_fresh_func_decl(c, prefix.as_ptr(), arity, domain, range.raw())
            })
        }
    }

    #[inline]
    pub(crate) fn apply<'a>(&self, arguments: impl IntoIterator<Item = &'a Node>) -> Result<Node> {
        with_array(arguments, |length, array| {
            // SAFETY: the array holds `length` live terms; Z3 checks their number and sorts.
            unsafe { Node::from_call(|c| Z3_mk_app(c, self.raw(), length, array)) }
        })
    }
}
