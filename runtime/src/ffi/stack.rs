//! A large stack for the calls in which Z3 recurses on the depth of terms.
//!
//! A thread reserves it once, and only the pages that Z3 reaches take memory.

use std::cell::RefCell;
use std::iter::successors;
use std::mem::ManuallyDrop;

use super::Context;
use crate::error::{Error, Result};
use platform::{DefaultStack, on_stack};

const DEFAULT_SIZE: usize = 256 << 20;
const LEAST_SIZE: usize = 1 << 20;

thread_local! {
    /// Like the context, the stack has no destructor. It is freed when the context closes.
    static STACK: RefCell<ManuallyDrop<Option<DefaultStack>>> =
        const { RefCell::new(ManuallyDrop::new(None)) };
}

impl Context {
    /// Runs `work` on the large stack, or on the current stack if the system grants no other.
    #[expect(clippy::unused_self, reason = "the share keeps the stack alive")]
    pub(super) fn on_large_stack<T>(&self, work: impl FnOnce() -> T) -> T {
        STACK.with(|stack| {
            // The stack is borrowed exactly while code runs on it, so a nested call needs no
            // switch.
            let Ok(mut stack) = stack.try_borrow_mut() else {
                return work();
            };
            if stack.is_none() {
                **stack = reserve();
            }
            match stack.as_mut() {
                Some(stack) => on_stack(stack, work),
                None => work(),
            }
        })
    }
}

/// Reserves the default size or, where address space is short, a smaller one.
#[cold]
fn reserve() -> Option<DefaultStack> {
    DefaultStack::new(DEFAULT_SIZE).ok().or_else(|| {
        let mut sizes = successors(Some(DEFAULT_SIZE / 2), |size| {
            (size / 2 > LEAST_SIZE).then_some(size / 2)
        });
        let largest = sizes.find(|&size| DefaultStack::new(size).is_ok())?;
        // Taking the largest size could leave Z3 no address space for its heap.
        DefaultStack::new(largest / 2).ok()
    })
}

pub(super) fn release() {
    STACK.with_borrow_mut(|stack| **stack = None);
}

/// Sets the size of the stack on which Z3 works for this thread, which is 256 MB at first.
///
/// Z3 recurses on the depth of terms, so raise it for terms more than 100,000 deep. It is address
/// space, and takes memory only as far as Z3 uses it. Lower it if many threads must share little
/// address space. Where the system does not grant 256 MB, as under `ulimit -v`, a thread starts
/// with a smaller stack, which holds less deep terms.
///
/// ```
/// z3_dsl::set_stack_size(512 << 20)?;
/// # Ok::<(), z3_dsl::Error>(())
/// ```
///
/// # Errors
///
/// If `bytes` is less than 1 MB, or the system does not grant that much. Nothing changes then.
pub fn set_stack_size(bytes: usize) -> Result<()> {
    let refusal =
        |why: &str| Error::Unsupported(format!("cannot have a stack of {bytes} bytes: {why}"));
    if bytes < LEAST_SIZE {
        return Err(refusal("the least is 1 MB"));
    }
    if isize::try_from(bytes).is_err() {
        return Err(refusal("that is more than the address space"));
    }
    // The stack is freed when the context closes, so a context must be open.
    let _context = Context::current();
    let new = DefaultStack::new(bytes).map_err(|error| refusal(&error.to_string()))?;
    STACK.with_borrow_mut(|stack| **stack = Some(new));
    Ok(())
}

#[cfg(any(target_arch = "x86_64", all(target_arch = "aarch64", unix)))]
mod platform {
    pub(super) use corosensei::on_stack;
    pub(super) use corosensei::stack::DefaultStack;
}

#[cfg(not(any(target_arch = "x86_64", all(target_arch = "aarch64", unix))))]
mod platform {
    use std::io;

    pub(super) enum DefaultStack {}

    impl DefaultStack {
        pub(super) fn new(_: usize) -> io::Result<Self> {
            Err(io::ErrorKind::Unsupported.into())
        }
    }

    pub(super) fn on_stack<T>(stack: &mut DefaultStack, _: impl FnOnce() -> T) -> T {
        match *stack {}
    }
}
