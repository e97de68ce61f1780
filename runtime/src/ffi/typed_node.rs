//! The unsafe part of a typed term: it is a node in all but its type.

/// Nothing implements it. It only words the error that a raw pointer would cause anyway.
#[diagnostic::on_unimplemented(
    message = "a term cannot leave the thread that made it",
    label = "this takes a term of sort `{Self}` to another thread",
    note = "each thread has a Z3 context of its own: build the term there, or send Rust values or SMT-LIB text"
)]
pub trait CrossesThreads {}

/// Defines a struct that wraps a node and has its sort as a type parameter.
macro_rules! typed_node {
    ($(#[$attribute:meta])* pub struct $name:ident<S: $sort:path>;) => {
        $(#[$attribute])*
        #[repr(transparent)]
        pub struct $name<S: $sort> {
            node: $crate::ffi::Node,
            sort: std::marker::PhantomData<fn() -> S>,
        }

        #[allow(unsafe_code)]
        impl $crate::ffi::Node {
            /// Views the node as a term. The caller knows its sort; Z3 refuses a wrong one.
            #[inline]
            pub(crate) fn as_term<S: $sort>(&self) -> &$name<S> {
                // SAFETY: the struct is a transparent wrapper around `Node`.
                unsafe { &*std::ptr::from_ref(self).cast::<$name<S>>() }
            }
        }

        #[doc(hidden)]
        #[allow(unsafe_code)]
        // SAFETY: it applies to no type, and other crates cannot name the trait.
        unsafe impl<S: $sort + $crate::ffi::typed_node::CrossesThreads> Send for $name<S> {}

        #[doc(hidden)]
        #[allow(unsafe_code)]
        // SAFETY: as for `Send`.
        unsafe impl<S: $sort + $crate::ffi::typed_node::CrossesThreads> Sync for $name<S> {}
    };
}

pub(crate) use typed_node;
