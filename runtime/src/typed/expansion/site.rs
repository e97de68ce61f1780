//! What each macro call in the source keeps between its runs, on each thread.

use std::any::Any;
use std::cell::RefCell;
use std::mem;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::frame::Slot;

/// One macro call in the source. All instances of a generic function share it.
#[derive(Default)]
pub struct Site {
    /// One more than its place in each thread's table; zero until it first runs.
    number: AtomicUsize,
}

#[derive(Default)]
struct Memory {
    slots: Vec<Slot>,
    constant: Option<Box<dyn Any>>,
}

thread_local! {
    static MEMORY: RefCell<Vec<Memory>> = const { RefCell::new(Vec::new()) };
}

impl Site {
    #[must_use]
    pub const fn new() -> Self {
        Self {
            number: AtomicUsize::new(0),
        }
    }

    /// A value that depends on nothing but its type, made once a thread.
    #[inline]
    pub fn constant<T: Clone + 'static>(&self, make: fn() -> T) -> T {
        let kept = self.with_memory(|memory| memory.constant.as_ref()?.downcast_ref().cloned());
        kept.flatten().unwrap_or_else(|| {
            let value = make();
            self.with_memory(|memory| memory.constant = Some(Box::new(value.clone())));
            value
        })
    }

    /// Moves the slots out. A recursive run then finds none, and a run that fails returns none, so
    /// slots are only ever those of one whole run.
    #[inline]
    pub(super) fn take_slots(&self) -> Vec<Slot> {
        self.with_memory(|memory| mem::take(&mut memory.slots))
            .unwrap_or_default()
    }

    #[inline]
    pub(super) fn return_slots(&self, slots: Vec<Slot>) {
        self.with_memory(|memory| memory.slots = slots);
    }

    /// Gives `None` while the thread exits.
    #[inline]
    fn with_memory<T>(&self, work: impl FnOnce(&mut Memory) -> T) -> Option<T> {
        let number = match self.number.load(Ordering::Relaxed) {
            0 => self.assign_number(),
            number => number,
        };
        MEMORY
            .try_with(|table| {
                let mut table = table.borrow_mut();
                if table.len() < number {
                    table.resize_with(number, Memory::default);
                }
                work(&mut table[number - 1])
            })
            .ok()
    }

    #[cold]
    fn assign_number(&self) -> usize {
        static NEXT: AtomicUsize = AtomicUsize::new(1);
        let number = NEXT.fetch_add(1, Ordering::Relaxed);
        let earlier = self
            .number
            .compare_exchange(0, number, Ordering::Relaxed, Ordering::Relaxed);
        earlier.err().unwrap_or(number)
    }
}

/// Frees the terms that this thread's macro calls keep for their next runs.
///
/// Each [`smt!`](crate::smt) in the source keeps the term that it built last, so memory does not
/// grow with the number of calls. Call this to get back the memory of a very large term.
///
/// ```
/// use z3_dsl::prelude::*;
///
/// declare!(x: Int);
/// let large = smt!(and(for k in 0..1000 { x != k }));
/// drop(large);
/// z3_dsl::release_kept_terms();
/// ```
pub fn release_kept_terms() {
    // While the thread exits they are gone already.
    let _ = MEMORY.try_with(RefCell::take);
}
