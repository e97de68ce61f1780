//! Reference-counted handles to Z3's objects other than ASTs: solvers, models, parameters and so
//! on.

/// Defines a type that owns one reference, with the fields `raw` and `context`.
macro_rules! handle {
    ($(#[$doc:meta])* $visibility:vis struct $name:ident($raw:ident, $retain:ident, $release:ident);) => {
        $(#[$doc])*
        $visibility struct $name {
            pub(super) raw: z3_sys::$raw,
            pub(super) context: $crate::ffi::Context,
        }

        impl $name {
            /// Makes a call and takes a reference to its result.
            ///
            /// # Safety
            ///
            /// `call` must return a live object of this kind from the context that it is given.
            pub(in crate::ffi) unsafe fn from_call(
                call: impl FnOnce(z3_sys::Z3_context) -> Option<z3_sys::$raw>,
            ) -> $crate::Result<Self> {
                let context = $crate::ffi::Context::current();
                let raw = context.pointer(call)?;
                // SAFETY: the caller's promise.
                unsafe { z3_sys::$retain(context.raw(), raw) };
                Ok(Self { raw, context })
            }
        }

        impl Drop for $name {
            fn drop(&mut self) {
                // SAFETY: this gives back the reference that `from_call` took.
                let release = || unsafe { z3_sys::$release(self.context.raw(), self.raw) };
                self.context.on_large_stack(release);
            }
        }
    };
}

pub(super) use handle;
