//! Queries on which the choice of Z3's engine matters, at the top and inside a scope.
//!
//! Reading them takes no time to speak of, so both ways read the same text. Plain calls and scripts
//! would reach the same default solver as the `z3` crate.

use std::thread;
use std::time::{Duration, Instant};

use criterion::{Criterion, SamplingMode};
use z3_dsl::prelude::*;

/// A way that gives no answer in this time is reported, and not measured.
const PATIENCE_MS: u32 = 3000;

/// Each with whether it is satisfiable.
const QUERIES: &[(&str, bool, &str)] = &[
    (
        "bits-division",
        false,
        include_str!("queries/bits-division.smt2"),
    ),
    ("bits-hash", true, include_str!("queries/bits-hash.smt2")),
    (
        "bits-product",
        true,
        include_str!("queries/bits-product.smt2"),
    ),
    ("float-root", true, include_str!("queries/float-root.smt2")),
    (
        "float-square",
        false,
        include_str!("queries/float-square.smt2"),
    ),
    ("float-sum", true, include_str!("queries/float-sum.smt2")),
    (
        "nonlinear-means",
        false,
        include_str!("queries/nonlinear-means.smt2"),
    ),
    (
        "nonlinear-taxicab",
        true,
        include_str!("queries/nonlinear-taxicab.smt2"),
    ),
    (
        "nonlinear-triple",
        true,
        include_str!("queries/nonlinear-triple.smt2"),
    ),
    (
        "quantified-coins",
        false,
        include_str!("queries/quantified-coins.smt2"),
    ),
    (
        "quantified-group",
        false,
        include_str!("queries/quantified-group.smt2"),
    ),
    (
        "quantified-roots",
        false,
        include_str!("queries/quantified-roots.smt2"),
    ),
];

/// Answers a query, in a scope or not.
type Way = fn(&str, bool) -> Option<bool>;

fn ours(query: &str, in_scope: bool) -> Option<bool> {
    let mut solver = Solver::new();
    let patience = Duration::from_millis(PATIENCE_MS.into());
    solver.set_timeout(patience).unwrap();
    if in_scope {
        solver.push();
    }
    solver.assert_smtlib(query).unwrap();
    match solver.check().unwrap() {
        Status::Unknown(_) => None,
        status => Some(status == Status::Sat),
    }
}

fn z3_crate(query: &str, in_scope: bool) -> Option<bool> {
    let (solver, mut params) = (z3::Solver::new(), z3::Params::new());
    params.set_u32("timeout", PATIENCE_MS);
    solver.set_params(&params);
    if in_scope {
        solver.push();
    }
    solver.from_string(query);
    match solver.check() {
        z3::SatResult::Unknown => None,
        result => Some(result == z3::SatResult::Sat),
    }
}

/// Z3's search depends on the terms that its context has made, so each run gets a new one.
fn alone(answer: Way, query: &'static str, in_scope: bool) -> (Option<bool>, Duration) {
    let run = move || {
        let _context = z3::Context::thread_local();
        let start = Instant::now();
        (answer(query, in_scope), start.elapsed())
    };
    thread::spawn(run).join().unwrap()
}

pub(crate) fn measure(criterion: &mut Criterion) {
    // Trying the queries takes long, so it is left out where a filter names other rows.
    let mut filters = std::env::args()
        .skip(1)
        .filter(|arg| !arg.starts_with("--"));
    let is_wanted = filters.next().is_none_or(|filter| filter.contains("hard"));
    for &(name, is_sat, query) in QUERIES {
        for (place, in_scope) in [("", false), ("-in-scope", true)] {
            let row_name = format!("hard-{name}{place}");
            let mut row = criterion.benchmark_group(&row_name);
            row.sampling_mode(SamplingMode::Flat).sample_size(10);
            row.measurement_time(Duration::from_millis(300));
            for (way, answer) in [("z3-dsl", ours as Way), ("z3-crate", z3_crate)] {
                if is_wanted && alone(answer, query, in_scope).0.is_none() {
                    println!("{row_name}/{way}: no answer in {PATIENCE_MS} ms");
                    continue;
                }
                row.bench_function(way, |bencher| {
                    let time = |_| {
                        let (answer, time) = alone(answer, query, in_scope);
                        assert_ne!(answer, Some(!is_sat));
                        time
                    };
                    bencher.iter_custom(|runs| (0..runs).map(time).sum());
                });
            }
        }
    }
}
