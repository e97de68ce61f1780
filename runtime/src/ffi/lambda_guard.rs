//! Keeps Z3 from turning some lambdas into the wrong chain of stores while it builds a model.
//!
//! Only a global parameter prevents that. The parameter changes the form of values, not their
//! meaning, and it is restored as soon as no thread needs it.

use std::sync::{Mutex, PoisonError};

use super::array::are_in_use;
use super::params::{global, set_global};

const AS_STORES: &str = "model_evaluator.array_as_stores";

/// The number of live guards, and the parameter's value before the first of them was made.
static HELD: Mutex<(usize, Option<String>)> = Mutex::new((0, None));

pub(super) struct LambdaGuard(());

impl LambdaGuard {
    #[inline]
    pub(super) fn if_needed() -> Option<Self> {
        are_in_use().then(|| {
            let (count, before) = &mut *HELD.lock().unwrap_or_else(PoisonError::into_inner);
            if *count == 0 {
                *before = global(AS_STORES);
                set_global(AS_STORES, "false");
            }
            *count += 1;
            Self(())
        })
    }
}

impl Drop for LambdaGuard {
    fn drop(&mut self) {
        let (count, before) = &mut *HELD.lock().unwrap_or_else(PoisonError::into_inner);
        *count -= 1;
        if let (0, Some(before)) = (count, before) {
            set_global(AS_STORES, before);
        }
    }
}
