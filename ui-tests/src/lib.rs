//! What must not compile, and the message for it: one mistake in each file under `cases/`.
//!
//! After a deliberate change, record the messages anew with `TRYBUILD=overwrite` and read them.
#![cfg(test)]

#[test]
fn mistakes_are_reported_by_cargo_check() {
    trybuild::TestCases::new().compile_fail("cases/*/*.rs");
}

/// Const assertions, which only a full build evaluates. A case that must pass makes trybuild do one.
#[test]
fn other_mistakes_are_reported_by_cargo_build() {
    let cases = trybuild::TestCases::new();
    cases.pass("build-cases/no_mistake.rs");
    cases.compile_fail("build-cases/*/*.rs");
}
