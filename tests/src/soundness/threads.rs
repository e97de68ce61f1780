//! Threads solve side by side, each in its own context.

use std::sync::Barrier;
use std::thread;

use z3_dsl::prelude::*;

#[derive(Z3Tuple, Debug, PartialEq)]
struct Reading {
    level: u16,
    label: String,
}

/// Every thread uses the same names and the same macro calls, for answers of its own.
fn solve_rounds(thread: u16) {
    declare!(reading: Reading, n: Int, marks: Array<Int, Int>);
    let mut solver = Solver::new();
    solver.assert(smt!(marks[n] == thread)).unwrap();
    for round in 0..10 {
        let (level, label) = (100 * thread + round, format!("t{thread}r{round}"));
        let mut scope = solver.scope();
        let formula =
            smt!(reading.level - round == 100 * thread && reading.label == label && n == round);
        scope.assert(formula).unwrap();
        let model = scope.solve().unwrap().unwrap();
        assert_eq!(model.get(&reading), Ok(Reading { level, label }));
        let other = smt!(marks[round] != thread);
        assert_eq!(scope.check_assuming(&[other]), Ok(Status::Unsat));
    }
    let mut optimizer = Optimizer::new();
    optimizer.assert(smt!(2 * n <= 2 * thread + 1)).unwrap();
    let most = optimizer.maximize(&n).unwrap();
    assert_eq!(optimizer.check(), Ok(Status::Sat));
    assert_eq!(optimizer.optimum(&most), Ok(Optimum::Attained(thread)));
}

#[test]
fn eight_threads_solve_side_by_side() {
    let start = &Barrier::new(8);
    thread::scope(|threads| {
        for thread in 0..8 {
            threads.spawn(move || {
                start.wait();
                z3_dsl::set_stack_size(8 << 20).unwrap();
                solve_rounds(thread);
            });
        }
    });
}
