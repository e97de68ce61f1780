//! The unsafe part of a typed term: it is a node in all but its type.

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

        $crate::ffi::thread_bound::thread_bound!($name<S: $sort>);
    };
}

pub(crate) use typed_node;
