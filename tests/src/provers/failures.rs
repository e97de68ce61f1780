//! Programs that are missing, crash, hang or lie. Shell scripts stand in for them.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::thread;
use std::time::{Duration, Instant};

use z3_dsl::prelude::*;
use z3_dsl::{Backend, Error, Result};

use super::status_in;
use crate::programs::Program;
use crate::support::too_hard;

/// A file to which a script appends process ids. The script knows it as `$0`.
struct Log(PathBuf);

impl Log {
    fn new(name: &str) -> Self {
        let file = format!("z3-dsl-{name}-{}", std::process::id());
        let path = std::env::temp_dir().join(file);
        fs::write(&path, "").unwrap();
        Self(path)
    }

    fn backend(&self, script: &str) -> Backend {
        let mut command = Command::new("sh");
        command.args(["-c", script]).arg(&self.0);
        Backend::command(command)
    }

    fn ids(&self) -> Vec<String> {
        let text = fs::read_to_string(&self.0).unwrap();
        text.split_whitespace().map(str::to_owned).collect()
    }

    fn assert_all_end(&self) {
        let is_running = |id: &String| {
            let status = fs::read_to_string(Path::new("/proc").join(id).join("stat"));
            status.is_ok_and(|status| !status.contains(") Z "))
        };
        assert!(!self.ids().is_empty());
        wait_until(|| !self.ids().iter().any(is_running));
    }
}

impl Drop for Log {
    fn drop(&mut self) {
        let _ = fs::remove_file(&self.0);
    }
}

#[track_caller]
fn wait_until(condition: impl Fn() -> bool) {
    let deadline = Instant::now() + Duration::from_secs(30);
    while !condition() {
        assert!(Instant::now() < deadline);
        thread::sleep(Duration::from_millis(5));
    }
}

/// A script that runs one command for each check, and another for each request for a model.
fn replying(to_check: &str, to_get_model: &str) -> String {
    format!(
        "while read -r line; do case $line in
            '(check-sat'*) {to_check};;
            '(get-model'*) {to_get_model};;
            '(get-'*) echo unsupported;;
        esac; done"
    )
}

fn scripted(script: &str) -> Backend {
    let mut command = Command::new("sh");
    command.args(["-c", script]);
    Backend::command(command)
}

fn check_with(script: &str) -> Result<Status> {
    status_in(
        &mut Solver::with_backend(scripted(script))?,
        &smt!(<x: Int> x == 1),
    )
}

#[test]
fn a_missing_program_is_an_error_that_says_what_to_install() {
    let missing = || Backend::command(Command::new("/no/such/folder/cvc5"));
    let solvers = [
        Solver::with_backend(missing()),
        Solver::confirmed_by(missing()),
        Solver::racing([missing()]),
    ];
    for solver in solvers {
        let message = solver.unwrap_err().to_string();
        assert!(message.contains("apt install cvc5"), "{message}");
    }
}

#[test]
fn each_kind_of_failure_is_an_error_that_describes_it() {
    let on_check = |command| replying(command, ":");
    let with_model = |model| replying("echo sat", &format!("echo '{model}'"));
    for (script, expected) in [
        ("echo out of luck >&2; exit 3".to_owned(), "3): out of luck"),
        (on_check("kill -KILL $$"), "SIGKILL"),
        (on_check("echo maybe"), "replied `maybe`"),
        (on_check("echo ')'"), "does not speak SMT-LIB"),
        (
            on_check(r"printf '\377\376\375 '"),
            "does not speak SMT-LIB",
        ),
        (on_check("echo '(sat'; exit"), "never closed"),
        (
            on_check("echo '(error \"no\")'; echo unsat"),
            "reports an error: no",
        ),
        (on_check("exec sleep 600 >&-"), "closed its input or output"),
        (on_check("exec sleep 600 <&-"), "closed its input or output"),
        ("exec yes".to_owned(), "replied `y`"),
        (with_model("42"), "cannot be read"),
        (
            with_model("((define-fun x_1 () Bool true))"),
            "another sort",
        ),
    ] {
        match check_with(&script) {
            Err(error @ Error::Backend { .. }) => {
                assert!(error.to_string().contains(expected), "{error}");
            }
            other => panic!("{other:?} from {script}"),
        }
    }
}

#[test]
fn a_sat_stands_only_with_a_model_of_the_assertions() -> Result<()> {
    let check = |model: &str| check_with(&replying("echo sat", &format!("echo '{model}'")));
    assert_eq!(check("((define-fun x_1 () Int 1))")?, Status::Sat);
    for model in ["((define-fun x_1 () Int 2))", "()"] {
        let Status::Unknown(reason) = check(model)? else {
            panic!("{model} is accepted");
        };
        assert!(
            reason.to_string().contains("false in its model"),
            "{reason}"
        );
    }
    Ok(())
}

#[test]
fn a_flood_on_standard_error_blocks_nothing() {
    let flood = "head -c 5000000 /dev/zero >&2";
    let answering = replying(&format!("{flood}; echo unsat"), ":");
    assert_eq!(check_with(&answering), Ok(Status::Unsat));
    let message = check_with(&format!("{flood}; exit 1"))
        .unwrap_err()
        .to_string();
    assert!(message.len() < 1000);
}

#[test]
fn a_program_that_reads_nothing_is_killed_with_its_children_at_the_timeout() -> Result<()> {
    let log = Log::new("deaf");
    let mut solver = Solver::with_backend(log.backend(r#"sleep 600 & echo $$ $! >>"$0"; wait"#))?;
    wait_until(|| log.ids().len() == 2);
    solver.set_timeout(Duration::from_millis(500))?;
    // This is more than a pipe holds.
    let text = "a".repeat(100_000);
    let status = status_in(&mut solver, &smt!(<s: Str> s == text))?;
    assert_eq!(status, Status::Unknown(Reason::Timeout));
    log.assert_all_end();
    Ok(())
}

#[test]
fn after_a_crash_one_new_process_serves_all_checks_and_ends_with_the_solver() -> Result<()> {
    if Program::Z3.backend().is_none() {
        return Ok(());
    }
    let log = Log::new("crash");
    let script = r#"[ -s "$0" ] && next='z3 -in' || next=false; echo $$ >>"$0"; exec $next"#;
    let mut solver = Solver::with_backend(log.backend(script))?;
    declare!(x: Int);
    solver.assert(smt!(1 <= x <= 3))?;
    assert!(matches!(solver.check(), Err(Error::Backend { .. })));
    assert_eq!(solver.solutions(&[&x]).map(Result::unwrap).count(), 3);
    assert_eq!(solver.check_assuming(&[smt!(x > 3)])?, Status::Unsat);
    assert_eq!(log.ids().len(), 2);
    drop(solver);
    log.assert_all_end();
    Ok(())
}

#[test]
fn a_process_ends_with_its_thread_if_no_destructor_runs() {
    let log = Log::new("leak");
    thread::scope(|threads| {
        threads.spawn(|| {
            let backend = log.backend(r#"echo $$ >>"$0"; exec sleep 600"#);
            std::mem::forget(Solver::with_backend(backend).unwrap());
            wait_until(|| log.ids().len() == 1);
        });
    });
    log.assert_all_end();
}

#[test]
fn a_disagreement_is_an_error_with_the_script() -> Result<()> {
    declare!(a: Bool, b: Bool);
    let mut solver = Solver::confirmed_by(scripted(&replying("echo sat", ":")))?;
    solver.assert(smt!(at_most::<1>(a, b) && a))?;
    assert_eq!(solver.check()?, Status::Sat);
    let Err(Error::Disagreement { script, .. }) = solver.check_assuming(&[&b]) else {
        panic!("the disagreement is missed");
    };
    assert!(
        script.contains("(assert b)") && !script.contains("at-most"),
        "{script}"
    );
    let mut replay = Solver::new();
    replay.assert_smtlib(&script)?;
    assert_eq!(replay.check()?, Status::Unsat);
    Ok(())
}

#[test]
fn a_copy_of_a_solver_keeps_its_backend() -> Result<()> {
    let solver = Solver::confirmed_by(scripted(&replying("echo sat", ":")))?;
    let answer = status_in(&mut solver.clone(), &smt!(<x: Int> x < x));
    assert!(
        matches!(answer, Err(Error::Disagreement { .. })),
        "{answer:?}"
    );
    Ok(())
}

#[test]
fn an_unsat_is_unknown_if_the_other_gives_up_or_fails() -> Result<()> {
    for reply in ["echo unknown", "exit 1", "echo maybe"] {
        let mut solver = Solver::confirmed_by(scripted(&replying(reply, ":")))?;
        let Status::Unknown(reason) = status_in(&mut solver, &smt!(<x: Int> x < x))? else {
            panic!("`{reply}` counts as a confirmation");
        };
        assert!(reason.to_string().contains("not confirmed"), "{reason}");
    }
    Ok(())
}

#[test]
fn the_first_sound_answer_wins_a_race_and_the_others_are_stopped() -> Result<()> {
    let log = Log::new("race");
    let hanging = log.backend(&replying(r#"echo $$ >>"$0"; exec sleep 600"#, ":"));
    let lying = scripted(&replying("echo sat", "echo '()'"));
    let crashing = scripted("exit 1");
    let late = r#"until [ -s "$0" ]; do sleep 0.02; done; sleep 0.2; echo unsat"#;
    let mut solver = Solver::racing([hanging, lying, crashing, log.backend(&replying(late, ":"))])?;
    assert_eq!(status_in(&mut solver, &too_hard())?, Status::Unsat);
    log.assert_all_end();
    Ok(())
}
