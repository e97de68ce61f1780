//! No script makes seqsolve panic, and a fault is always written out.

#![no_main]

use std::time::Duration;

use seqsolve::script::{Options, Session};

libfuzzer_sys::fuzz_target!(|script: &[u8]| {
    let mut options = Options::default();
    // The time is for the reader, not for solving.
    options.timeout = Some(Duration::ZERO);
    let mut output = Vec::new();
    if let Err(fault) = Session::new(options).run(script, &mut output) {
        assert!(output.ends_with(b"\")\n"), "{fault}");
    }
});
