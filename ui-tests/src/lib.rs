//! What must not compile, and the message for it: one mistake in each file under `cases/`.
//!
//! After a deliberate change, record the messages anew with `TRYBUILD=overwrite` and read them.
#![cfg(test)]

#[test]
fn mistakes_are_reported_by_cargo_check() {
    trybuild::TestCases::new().compile_fail("cases/*/*.rs");
}
