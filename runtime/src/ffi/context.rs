//! The thread's Z3 context, and its error code.

use std::cell::Cell;
use std::ffi::{CStr, c_uint};
use std::marker::PhantomData;
use std::mem::ManuallyDrop;
use std::panic::catch_unwind;

use z3_sys::{Z3_context, Z3_string};

use super::symbol::decode_text;
use crate::error::{Error, Result};
use crate::z3_faults;

// `z3-sys` passes the code as a Rust enum, and a newer Z3 can pass a value that the enum lacks.
unsafe extern "C" {
    fn Z3_get_error_code(context: Z3_context) -> c_uint;
    fn Z3_set_error(context: Z3_context, code: c_uint);
    fn Z3_get_error_msg(context: Z3_context, code: c_uint) -> Z3_string;
}

/// The state has no destructor, so handles in a user's `thread_local!` can reach it in any drop
/// order.
struct ThreadState {
    raw: Cell<Option<Z3_context>>,
    owner: Cell<Option<ManuallyDrop<z3::Context>>>,
    users: Cell<usize>,
    exiting: Cell<bool>,
}

thread_local! {
    static STATE: ThreadState = const {
        ThreadState {
            raw: Cell::new(None),
            owner: Cell::new(None),
            users: Cell::new(0),
            exiting: Cell::new(false),
        }
    };
    static EXIT: ExitNotice = const { ExitNotice };
}

impl ThreadState {
    /// Fixes the thread's context at first use, since `z3::with_z3_config` can later swap the one
    /// that the `z3` crate uses.
    #[cold]
    fn open(&self) {
        let exiting = EXIT.try_with(|_| ()).is_err();
        let shared = if exiting { None } else { z3_crates_context() };
        let owner = shared.unwrap_or_else(private_context);
        self.raw.set(Some(owner.get_z3_context()));
        self.owner.set(Some(ManuallyDrop::new(owner)));
    }

    #[cold]
    fn close(&self) {
        self.raw.set(None);
        drop(self.owner.take().map(ManuallyDrop::into_inner));
        super::stack::release();
    }
}

/// The `z3` crate's current context, unless the thread is exiting and has destroyed it.
pub(super) fn z3_crates_context() -> Option<z3::Context> {
    // The `z3` crate reports a destroyed context only by panicking, and an uncaught panic in a
    // destructor would abort the process.
    catch_unwind(z3::Context::thread_local).ok()
}

/// Makes a context for work that is done while the thread exits, when that of the `z3` crate may be
/// gone.
fn private_context() -> z3::Context {
    // SAFETY: the configuration is live until it is deleted, and Z3 copies it. The new context
    // counts references and has no other owner, as `from_raw` requires.
    unsafe {
        let config = z3_sys::Z3_mk_config().expect("Z3 is out of memory");
        let raw = z3_sys::Z3_mk_context_rc(config).expect("Z3 is out of memory");
        z3_sys::Z3_del_config(config);
        z3_sys::Z3_set_error_handler(raw, None);
        z3::Context::from_raw(raw)
    }
}

struct ExitNotice;

impl Drop for ExitNotice {
    fn drop(&mut self) {
        STATE.with(|state| {
            state.exiting.set(true);
            if state.users.get() == 0 {
                state.close();
            }
        });
    }
}

/// A counted reference to the thread's context. The context lives until the thread has exited and
/// the last reference is dropped.
pub(super) struct Context(PhantomData<*const ()>);

impl Context {
    #[inline]
    pub(super) fn current() -> Self {
        STATE.with(|state| {
            if state.raw.get().is_none() {
                state.open();
            }
            state.users.set(state.users.get() + 1);
        });
        Self(PhantomData)
    }

    #[inline]
    #[expect(
        clippy::unused_self,
        reason = "the share proves that the context is open"
    )]
    pub(super) fn raw(&self) -> Z3_context {
        STATE
            .with(|state| state.raw.get())
            .expect("a share keeps the context open")
    }

    /// Turns the error code of the latest call into a result.
    #[inline]
    fn outcome(&self) -> Result<()> {
        // SAFETY: the context is live.
        match unsafe { Z3_get_error_code(self.raw()) } {
            0 => Ok(()),
            code => Err(self.error(code)),
        }
    }

    #[cold]
    fn error(&self, code: c_uint) -> Error {
        // SAFETY: the context is live, and Z3 has just returned the string.
        let message = unsafe { copy_text(Z3_get_error_msg(self.raw(), code)) };
        if z3_faults::REGEXES_NEED_CHARACTERS.is_present()
            && message.starts_with("incorrect first argument type")
        {
            return Error::Unsupported(
                "this regular expression over a `Seq` needs Z3 4.8.14 or later".to_owned(),
            );
        }
        Error::Z3(message.trim().to_owned())
    }

    /// Makes a call that reports failure only through the error code.
    #[inline]
    pub(super) fn call<T>(&self, call: impl FnOnce(Z3_context) -> T) -> Result<T> {
        let context = self.raw();
        // SAFETY: the context is live. Some calls leave the code of an earlier failure standing.
        unsafe { Z3_set_error(context, 0) };
        let result = self.on_large_stack(|| call(context));
        self.outcome().map(|()| result)
    }

    /// Makes a call that returns a pointer. Both the pointer and the error code are checked, since
    /// Z3 sometimes reports a failure through only one of them.
    #[inline]
    pub(super) fn pointer<T>(&self, call: impl FnOnce(Z3_context) -> Option<T>) -> Result<T> {
        self.call(call)?.ok_or_else(no_result)
    }

    /// As [`Self::pointer`], for a call that resets the error code and does not recurse.
    #[inline]
    pub(super) fn shallow_pointer<T>(
        &self,
        call: impl FnOnce(Z3_context) -> Option<T>,
    ) -> Result<T> {
        let result = call(self.raw());
        self.outcome()?;
        result.ok_or_else(no_result)
    }

    /// Makes a call that returns a string, and copies it.
    ///
    /// # Safety
    ///
    /// `call` must return what a Z3 function has just returned.
    pub(super) unsafe fn text(&self, call: impl FnOnce(Z3_context) -> Z3_string) -> Result<String> {
        let text = self.call(call)?;
        // SAFETY: reading the error code leaves Z3's string buffer alone.
        Ok(unsafe { copy_text(text) })
    }
}

#[cold]
fn no_result() -> Error {
    Error::Z3("a call returned nothing".to_owned())
}

impl Drop for Context {
    #[inline]
    fn drop(&mut self) {
        STATE.with(|state| {
            state.users.set(state.users.get() - 1);
            if state.exiting.get() && state.users.get() == 0 {
                state.close();
            }
        });
    }
}

/// # Safety
///
/// `text` must be null or point to a live C string.
unsafe fn copy_text(text: Z3_string) -> String {
    if text.is_null() {
        return String::new();
    }
    // SAFETY: the caller's promise.
    decode_text(unsafe { CStr::from_ptr(text) }.to_bytes())
}
