//! A script is refused with nothing added, or what it adds can be exported and read again.

#![no_main]

use z3_dsl::{Optimizer, Solver};

libfuzzer_sys::fuzz_target!(|script: &str| {
    let mut solver = Solver::new();
    if solver.assert_smtlib(script).is_ok() {
        let exported = solver.to_smtlib();
        Solver::new().assert_smtlib(&exported).expect(&exported);
    } else {
        assert!(!solver.to_smtlib().contains("(assert"));
        if script.contains("imize") || script.contains("assert-soft") {
            drop(Optimizer::new().assert_smtlib(script));
        }
    }
});
