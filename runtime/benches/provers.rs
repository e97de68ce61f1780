//! What solvers in other processes cost, and what a race gains. It prints two tables in Markdown.
//!
//! Run `cargo bench -p z3-dsl --bench provers` with `z3`, `cvc5` and `yices-smt2` on the `PATH`.

use std::process::Command;
use std::time::{Duration, Instant};

use z3_dsl::prelude::*;
use z3_dsl::{Backend, Result};

/// A machine's speed drifts, so the solvers take turns.
const TURNS: usize = 10;
const ROUNDS_IN_A_TURN: i64 = 50;
const TIMEOUT: Duration = Duration::from_secs(10);

fn backend(program: &str, argument: &str) -> Backend {
    let mut command = Command::new(program);
    command.arg(argument);
    Backend::command(command)
}

fn solvers() -> Result<[(&'static str, Solver); 6]> {
    let (cvc5, yices) = (Backend::cvc5, || backend("yices-smt2", "--incremental"));
    Ok([
        ("Z3 in this process", Solver::new()),
        (
            "the `z3` program",
            Solver::with_backend(backend("z3", "-in"))?,
        ),
        ("cvc5", Solver::with_backend(cvc5())?),
        ("Yices", Solver::with_backend(yices())?),
        ("Z3, confirmed by cvc5", Solver::confirmed_by(cvc5())?),
        (
            "Z3, racing cvc5 and Yices",
            Solver::racing([cvc5(), yices()])?,
        ),
    ])
}

fn timed(work: impl FnOnce() -> Result<()>) -> Result<Duration> {
    let start = Instant::now();
    work().map(|()| start.elapsed())
}

fn median_microseconds(mut times: Vec<Duration>) -> u128 {
    times.sort_unstable();
    times[times.len() / 2].as_micros()
}

/// 30 integers ascend. A round pushes, asserts a bound, checks, reads any model and pops.
fn round_trips() -> Result<()> {
    declare!(x: [Int; 30]);
    let mut rows = solvers()?.map(|(name, solver)| (name, solver, Vec::new(), Vec::new()));
    for (_, solver, ..) in &mut rows {
        solver.assert_all(x.iter().zip(&x[1..]).map(|(a, b)| smt!(a < b)))?;
    }
    let (first, last) = (&x[0], &x[29]);
    for _ in 0..TURNS {
        for (_, solver, sat_times, unsat_times) in &mut rows {
            for least in 0..ROUNDS_IN_A_TURN {
                sat_times.push(timed(|| {
                    let mut round = solver.scope();
                    round.assert(smt!(first >= least))?;
                    let values: Vec<i64> = round.solve()?.expect("it can hold").get(&x)?;
                    assert!(values[0] >= least && values.is_sorted_by(|a, b| a < b));
                    Ok(())
                })?);
                unsat_times.push(timed(|| {
                    let mut round = solver.scope();
                    round.assert(smt!(first >= least && last <= least))?;
                    assert_eq!(round.check()?, Status::Unsat);
                    Ok(())
                })?);
            }
        }
    }
    println!("| Round trip | Sat, and 30 values | Unsat |\n|---|--:|--:|");
    for (name, _, sat_times, unsat_times) in rows {
        let [sat, unsat] = [sat_times, unsat_times].map(median_microseconds);
        println!("| {name} | {sat} µs | {unsat} µs |");
    }
    Ok(())
}

fn race() -> Result<()> {
    declare!(x: u32, y: u32);
    println!("\n| `!x * y != 0 - y - x * y` | Answer | Time |\n|---|---|--:|");
    for (name, mut solver) in solvers()? {
        solver.set_timeout(TIMEOUT)?;
        solver.assert(smt!(!x * y != 0 - y - x * y))?;
        let start = Instant::now();
        let status = solver.check()?;
        println!("| {name} | {status} | {} ms |", start.elapsed().as_millis());
    }
    Ok(())
}

fn main() -> Result<()> {
    // `cargo test --benches` runs this too, and without that argument.
    if std::env::args().any(|argument| argument == "--bench") {
        round_trips()?;
        race()?;
    }
    Ok(())
}
