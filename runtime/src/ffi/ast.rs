//! Reference-counted handles to terms, sorts and declarations.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::ptr::NonNull;

use z3_sys::{Z3_ast, Z3_ast_to_string, Z3_context, Z3_dec_ref, Z3_func_decl, Z3_inc_ref, Z3_sort};

use super::Context;
use crate::error::Result;

/// Z3 hash-conses its trees, so two live handles are equal exactly when their pointers are.
#[repr(transparent)]
struct Ast {
    raw: Z3_ast,
    context: Context,
}

impl Ast {
    /// # Safety
    ///
    /// `raw` must be live, and belong to the thread's context.
    #[inline]
    unsafe fn retain(context: Context, raw: Z3_ast) -> Self {
        // SAFETY: the caller's promise.
        unsafe { Z3_inc_ref(context.raw(), raw) };
        Self { raw, context }
    }
}

impl Clone for Ast {
    #[inline]
    fn clone(&self) -> Self {
        // SAFETY: `self` holds a reference.
        unsafe { Self::retain(Context::current(), self.raw) }
    }
}

impl Drop for Ast {
    #[inline]
    fn drop(&mut self) {
        // SAFETY: this gives back the reference that `retain` took; `context` is dropped after it.
        unsafe { Z3_dec_ref(self.context.raw(), self.raw) };
    }
}

impl PartialEq for Ast {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.raw == other.raw
    }
}

impl Eq for Ast {}

impl Hash for Ast {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.raw.hash(state);
    }
}

impl fmt::Display for Ast {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        // SAFETY: `self` holds a reference, and the string comes straight from Z3.
        let text = unsafe { self.context.text(|c| Z3_ast_to_string(c, self.raw)) };
        formatter.pad(&text.unwrap_or_else(|error| format!("<{error}>")))
    }
}

macro_rules! ast_types {
    ($($(#[$doc:meta])* $name:ident($raw:ty);)*) => {$(
        $(#[$doc])*
        #[derive(Clone, PartialEq, Eq, Hash)]
        #[repr(transparent)]
        pub struct $name(Ast);

        impl $name {
            /// Makes a call that does not recurse, and takes a reference to its result.
            ///
            /// # Safety
            ///
            /// `call` must return a live pointer of this kind from the context that it is given.
            #[inline]
            pub(super) unsafe fn from_call(
                call: impl FnOnce(Z3_context) -> Option<$raw>,
            ) -> Result<Self> {
                let context = Context::current();
                let raw = context.shallow_pointer(call)?;
                // SAFETY: the caller's promise. Sorts and declarations are subclasses of `ast`.
                Ok(Self(unsafe { Ast::retain(context, NonNull::cast(raw)) }))
            }

            /// The pointer, which is valid while `self` lives.
            #[inline]
            pub(super) fn raw(&self) -> $raw {
                self.0.raw.cast()
            }
        }
    )*};
}

ast_types! {
    /// A term of any sort.
    Node(Z3_ast);
    /// A sort.
    SortNode(Z3_sort);
    /// A function symbol. A variable is one without parameters.
    Decl(Z3_func_decl);
}

impl fmt::Display for SortNode {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

impl fmt::Display for Decl {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

impl Node {
    pub(crate) fn write_by_z3(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, formatter)
    }

    /// As [`Self::from_call`], for a call that walks terms.
    ///
    /// # Safety
    ///
    /// `call` must return a live term from the context that it is given.
    pub(super) unsafe fn from_walk(
        call: impl FnOnce(Z3_context) -> Option<Z3_ast>,
    ) -> Result<Self> {
        let context = Context::current();
        let raw = context.pointer(call)?;
        // SAFETY: the caller's promise.
        Ok(Self(unsafe { Ast::retain(context, raw) }))
    }
}

impl Decl {
    /// A number that no other declaration has while this one lives.
    pub(crate) fn address(&self) -> usize {
        self.raw().addr().get()
    }
}
