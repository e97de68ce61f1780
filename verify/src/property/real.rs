//! Running the real code of a property.

use std::any::Any;
use std::cell::RefCell;
use std::fmt::Debug;
use std::panic::{self, UnwindSafe};
use std::sync::{Once, mpsc};
use std::time::Duration;

use z3_dsl::__private::reflect::{Data, Reflect};

use super::Property;
use crate::types::Reader;

/// Code whose twin has come to an end needs no longer, unless the two differ.
const TIMEOUT: Duration = Duration::from_secs(10);
const STACK_SIZE: usize = 64 << 20;

#[derive(PartialEq)]
pub(super) enum Run {
    Passed,
    Discarded,
    Panicked(String),
}

/// The payload with which a failed assumption unwinds.
struct Discard;

thread_local! {
    /// It is `Some` while this thread runs a property, and then holds the place of the last panic.
    static PANIC_SITE: RefCell<Option<String>> = const { RefCell::new(None) };
}

pub fn input<T: Reflect<Reader>>(inputs: &[Data], position: usize) -> T {
    *T::from_data(&inputs[position])
}

pub fn show<T: Debug>(input: &T) -> String {
    format!("{input:?}")
}

#[diagnostic::on_unimplemented(
    message = "a property returns nothing, a `bool` or a `Result`, not `{Self}`"
)]
pub trait Conclusion {
    #[track_caller]
    fn check(self);
}

impl Conclusion for () {
    fn check(self) {}
}

impl Conclusion for bool {
    fn check(self) {
        assert!(self, "the property returned `false`");
    }
}

impl<E: Debug> Conclusion for Result<(), E> {
    fn check(self) {
        self.expect("the property returned an error");
    }
}

#[track_caller]
pub fn assumption_failed(condition: &str) -> ! {
    assert!(
        PANIC_SITE.with_borrow(Option::is_some),
        "assumption failed: {condition}"
    );
    panic::resume_unwind(Box::new(Discard))
}

/// Keeps the panics of properties quiet, and passes all others to the hook that was there before.
fn install_hook() {
    let previous = panic::take_hook();
    panic::set_hook(Box::new(move |info| {
        let site = || info.location().map(ToString::to_string).unwrap_or_default();
        let recorded =
            PANIC_SITE.try_with(|slot| slot.borrow_mut().as_mut().map(|slot| *slot = site()));
        if recorded != Ok(Some(())) {
            previous(info);
        }
    }));
}

/// Runs code that may panic, quietly. An error has the payload and the place of the panic.
pub(crate) fn catch<T>(
    code: impl FnOnce() -> T + UnwindSafe,
) -> Result<T, (Box<dyn Any + Send>, String)> {
    static HOOK: Once = Once::new();
    HOOK.call_once(install_hook);
    PANIC_SITE.set(Some(String::new()));
    let outcome = panic::catch_unwind(code);
    let site = PANIC_SITE.take().unwrap_or_default();
    outcome.map_err(|payload| (payload, site))
}

pub(super) fn run(property: Property, inputs: &[Data]) -> Run {
    match catch(|| (property.run)(inputs)) {
        Ok(()) => Run::Passed,
        Err((payload, _)) if payload.is::<Discard>() => Run::Discarded,
        Err((payload, site)) => {
            let message = payload.downcast_ref::<String>().map(String::as_str);
            let message = message
                .or(payload.downcast_ref::<&str>().copied())
                .unwrap_or_default();
            Run::Panicked(format!("The real code panicked at {site}:\n{message}"))
        }
    }
}

/// Without overflow checks, code whose twin panics may run for ever, so this gives it a thread.
pub(super) fn run_with_timeout(property: Property, inputs: &[Data]) -> Option<Run> {
    let ((sender, receiver), owned) = (mpsc::channel(), inputs.to_vec());
    let thread = std::thread::Builder::new().stack_size(STACK_SIZE);
    match thread.spawn(move || sender.send(run(property, &owned))) {
        Ok(_) => receiver.recv_timeout(TIMEOUT).ok(),
        Err(_) => Some(run(property, inputs)),
    }
}
