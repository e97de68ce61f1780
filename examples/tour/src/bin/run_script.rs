//! Runs the SMT-LIB script in a file, and prints the answer of each check, as the `z3` program does.
//!
//! `cargo run --bin run_script -- FILE [SECONDS]` limits each check to so many seconds. Without a
//! file it runs `scripts/withdrawal.smt2`.

use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

use z3_dsl::prelude::*;

const SAMPLE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/scripts/withdrawal.smt2");

fn run() -> Result<(), Box<dyn std::error::Error>> {
    let mut arguments = std::env::args_os().skip(1);
    let path = PathBuf::from(arguments.next().unwrap_or_else(|| SAMPLE.into()));
    let timeout = match arguments.next() {
        Some(seconds) => (seconds.to_str())
            .and_then(|seconds| Duration::try_from_secs_f64(seconds.parse().ok()?).ok())
            .ok_or("the time limit must be a number of seconds")?,
        None => Duration::from_secs(60),
    };

    // An optimizer runs what a solver does, and scripts with objectives too.
    let mut optimizer = Optimizer::new();
    optimizer.set_timeout(timeout)?;
    let answers = optimizer.run_smtlib_file(path)?;
    if answers.is_empty() {
        eprintln!("the script has no `check-sat`");
    }
    for answer in answers {
        println!("{answer}");
        if let Status::Unknown(reason) = answer {
            eprintln!("reason: {reason}");
        }
    }
    Ok(())
}

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}
