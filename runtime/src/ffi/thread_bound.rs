//! One compile error, in place of one for each private field, for sending a handle to a thread.

/// Nothing implements it. It only words the error that a raw pointer would cause anyway.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot leave the thread that made it",
    label = "this takes it to another thread",
    note = "each thread has a Z3 context of its own: send the `snapshot()` of a term or solver and `restore()` it there, or send Rust values read from a model"
)]
pub trait CrossesThreads {}

/// Makes a public type that holds Z3's handles `Send` and `Sync` under a bound that never holds.
macro_rules! thread_bound {
    ($name:ident $(<$parameter:ident: $bound:path>)?) => {
        $crate::ffi::thread_bound::thread_bound!(@impl Send, $name $(<$parameter: $bound>)?);
        $crate::ffi::thread_bound::thread_bound!(@impl Sync, $name $(<$parameter: $bound>)?);
    };
    (@impl $marker:ident, $name:ident $(<$parameter:ident: $bound:path>)?) => {
        #[doc(hidden)]
        #[allow(unsafe_code)]
        // SAFETY: it applies to no type, and other crates cannot name the trait.
        unsafe impl<$($parameter: $bound)?> $marker for $name<$($parameter)?>
        where
            // Without the binder, rustc would refuse a false bound on a type without parameters.
            for<'any> Self: $crate::ffi::thread_bound::CrossesThreads,
        {
        }
    };
}

pub(crate) use thread_bound;
