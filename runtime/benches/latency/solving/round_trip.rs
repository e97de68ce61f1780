//! Push, assert, check, read 30 integers, pop.
//!
//! The integers ascend, and each round gives the first a new lower bound.

use std::time::{Duration, Instant};

use criterion::{Bencher, Criterion};
use z3_dsl::prelude::*;
use z3_dsl::set_global_param;

use super::plain::{Plain, values_in};

const COUNT: usize = 30;
const TIMEOUT_MS: u32 = 10_000;

type Round<'a> = &'a mut dyn FnMut(i64) -> Vec<i64>;
/// Sets a solver up, with a timeout or without, and lends out its round.
type Way = fn(Option<u32>, &mut dyn FnMut(Round<'_>));

const WAYS: [(&str, Way); 5] = [
    ("z3-dsl", ours),
    ("z3-dsl-tuned", ours_tuned),
    ("z3-crate", z3_crate),
    ("z3-sys", z3_sys),
    ("smtlib", smtlib),
];

fn names() -> impl Iterator<Item = String> {
    (0..COUNT).map(|index| format!("x{index}"))
}

fn ours(timeout: Option<u32>, run: &mut dyn FnMut(Round<'_>)) {
    let mut solver = Solver::new();
    let x: Vec<_> = names().map(var::<Int>).collect();
    let timeout = timeout.map(|ms| Duration::from_millis(ms.into()));
    solver.set_timeout(timeout).unwrap();
    for (a, b) in x.iter().zip(&x[1..]) {
        solver.assert(smt!(a < b)).unwrap();
    }
    let first = &x[0];
    run(&mut |least| {
        let mut round = solver.scope();
        round.assert(smt!(first >= least)).unwrap();
        round.solve().unwrap().unwrap().get(&x).unwrap()
    });
}

fn ours_tuned(timeout: Option<u32>, run: &mut dyn FnMut(Round<'_>)) {
    set_global_param("model.compact", false).unwrap();
    ours(timeout, run);
    set_global_param("model.compact", true).unwrap();
}

fn z3_crate(timeout: Option<u32>, run: &mut dyn FnMut(Round<'_>)) {
    let x: Vec<_> = names().map(z3::ast::Int::new_const).collect();
    let solver = z3::Solver::new();
    if let Some(timeout) = timeout {
        let mut params = z3::Params::new();
        params.set_u32("timeout", timeout);
        solver.set_params(&params);
    }
    for (a, b) in x.iter().zip(&x[1..]) {
        solver.assert(a.lt(b));
    }
    run(&mut |least| {
        solver.push();
        solver.assert(x[0].ge(least));
        assert_eq!(solver.check(), z3::SatResult::Sat);
        let model = solver.get_model().unwrap();
        let read = |x: &z3::ast::Int| model.eval(x, true).unwrap().as_i64().unwrap();
        let values = x.iter().map(read).collect();
        solver.pop(1);
        values
    });
}

fn z3_sys(timeout: Option<u32>, run: &mut dyn FnMut(Round<'_>)) {
    let z3 = Plain::new();
    let x: Vec<_> = names().map(|name| z3.variable(&name)).collect();
    let solver = z3.solver(timeout);
    for (a, b) in x.iter().zip(&x[1..]) {
        solver.assert(&a.less(b));
    }
    run(&mut |least| {
        solver.push();
        solver.assert(&x[0].at_least(&z3.number(least)));
        let values = solver.solve(&x);
        solver.pop();
        values
    });
}

fn smtlib(timeout: Option<u32>, run: &mut dyn FnMut(Round<'_>)) {
    let (z3, x) = (Plain::new(), names().collect::<Vec<_>>());
    // This option is a global parameter.
    let set_timeout = |ms: u32| z3.run(&format!("(set-option :timeout {ms})"));
    set_timeout(timeout.unwrap_or(u32::MAX));
    for name in &x {
        z3.run(&format!("(declare-const {name} Int)"));
    }
    for (a, b) in x.iter().zip(&x[1..]) {
        z3.run(&format!("(assert (< {a} {b}))"));
    }
    let all = x.join(" ");
    run(&mut |least| {
        values_in(&z3.run(&format!(
            "(push) (assert (>= x0 {least})) (check-sat) (get-value ({all})) (pop)"
        )))
    });
    set_timeout(u32::MAX);
}

/// A round with the next bound, whose answer is verified.
fn verified(round: Round<'_>) -> impl FnMut() {
    let mut least = 0;
    move || {
        least = (least + 7) % 1000;
        let values = round(least);
        assert!(values.len() == COUNT && values[0] >= least && values.is_sorted_by(|a, b| a < b));
    }
}

/// Reports a percentile of the times of single rounds, in place of their mean.
fn percentile(bencher: &mut Bencher<'_>, percent: usize, mut round: impl FnMut()) {
    const FEWEST_ROUNDS: u64 = 200;
    bencher.iter_custom(|iterations| {
        let time = |_| {
            let start = Instant::now();
            round();
            start.elapsed()
        };
        let mut times: Vec<_> = (0..iterations.max(FEWEST_ROUNDS)).map(time).collect();
        times.sort_unstable();
        times[times.len() * percent / 100] * u32::try_from(iterations).unwrap()
    });
}

pub(crate) fn measure(criterion: &mut Criterion) {
    for (name, timeout, percent) in [
        ("round-trip", None, None),
        ("round-trip-with-timeout", Some(TIMEOUT_MS), None),
        ("round-trip-p50", None, Some(50)),
        ("round-trip-p99", None, Some(99)),
    ] {
        let mut row = criterion.benchmark_group(name);
        for (way, set_up) in WAYS {
            set_up(timeout, &mut |round| {
                let mut round = verified(round);
                row.bench_function(way, |bencher| match percent {
                    Some(percent) => percentile(bencher, percent, &mut round),
                    None => bencher.iter(&mut round),
                });
            });
        }
    }
}
