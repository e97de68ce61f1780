//! A program that is missing, fails or is stopped.

use std::process::Command;
use std::time::Duration;

use super::{acl2, assert_proved, special_and_general_claims};
use crate::{Acl2, Proof};

#[test]
fn a_missing_program_says_what_to_install() {
    let error = Acl2::command(Command::new("no-such-acl2"))
        .unwrap_err()
        .to_string();
    assert!(
        error.contains("no-such-acl2") && error.contains("apt install acl2"),
        "{error}"
    );
}

#[test]
#[cfg(unix)]
fn a_program_that_fails_is_an_error_with_its_last_words() {
    for (script, cause) in [
        ("echo broken >&2; exit 3", "broken"),
        (
            "echo no books; echo Raw Lisp Break.; cat >/dev/null",
            "halted: no books",
        ),
        (
            "yes garbage | head -n 50000; echo z3-dsl:done; cat >/dev/null",
            "refused to be set up: garbage",
        ),
    ] {
        let mut command = Command::new("sh");
        command.args(["-c", script]);
        let error = Acl2::command(command).unwrap_err().to_string();
        assert!(error.contains(cause) && error.len() < 1000, "{error}");
    }
}

#[test]
fn lemmas_outlast_a_process_that_was_stopped() {
    let Some(mut acl2) = acl2() else { return };
    let (special, general) = special_and_general_claims();
    assert_proved(&mut acl2, [general]);
    acl2.set_timeout(Duration::ZERO);
    let proof = acl2.prove(&special).unwrap();
    assert!(
        matches!(&proof, Proof::Undecided(text) if text.contains("set_timeout")),
        "{proof:?}"
    );
    acl2.set_timeout(Duration::MAX);
    assert_proved(&mut acl2, [special]);
}
