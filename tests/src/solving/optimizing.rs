//! The optimizer's several methods agree with brute force, with and without limits.

use std::cell::Cell;
use std::time::Duration;

use proptest::collection::vec;
use z3_dsl::Result;
use z3_dsl::prelude::*;

use crate::support::for_seeded;
use Optimum::{Attained, NotAttained, Unbounded};

/// On Z3 4.8.12 a limit changes the method, so each test runs with and without one.
fn optimizers() -> [Optimizer; 2] {
    [None, Some(Duration::from_secs(600))].map(|timeout| {
        let mut optimizer = Optimizer::new();
        optimizer.set_timeout(timeout).unwrap();
        optimizer
    })
}

#[track_caller]
fn assert_maximum(term: &Term<Real>, condition: &Term<Bool>, expected: Optimum<f64>) {
    for mut optimizer in optimizers() {
        optimizer.assert(condition).unwrap();
        let objective = optimizer.maximize(term).unwrap();
        assert_eq!(optimizer.check(), Ok(Status::Sat), "{condition}");
        assert_eq!(optimizer.optimum(&objective), Ok(expected), "{condition}");
    }
}

#[test]
fn linear_objectives_over_mixed_sorts_are_found_unbounded() {
    declare!(x: Int, y: Int, q: Real, r: Real, flag: Bool);
    for condition in [
        smt!(x >= 0 && 0 <= q <= 9),
        smt!(x % 7 == 3 && y == x / 2 && q == 1),
        smt!(x == 0 && (q - r).abs() < 1 && distinct(q, r)),
        smt!(q <= 0 && x == if flag { 3 * y } else { 0 }),
        smt!(x == q as Int && q != x as Real),
    ] {
        assert_maximum(&smt!(q + 2.5 * x as Real), &condition, Unbounded);
    }
}

#[test]
fn a_very_distant_bound_is_still_a_bound() {
    declare!(x: Int, y: Int, f: fn(Int) -> Int);
    let far = BigInt::from(10).pow(45);
    for condition in [
        smt!(x <= far),
        smt!(x.abs() <= far),
        smt!(x == y % (far + 1)),
        smt!(x / 2 < far / 2 || x == far),
        smt!(x == f(y) && f(y) <= far),
        smt!(x == if y > far { 0 } else { y }),
    ] {
        for mut optimizer in optimizers() {
            optimizer.assert(&condition).unwrap();
            let objective = optimizer.maximize(&x).unwrap();
            assert_eq!(optimizer.check(), Ok(Status::Sat), "{condition}");
            assert_eq!(
                optimizer.optimum(&objective),
                Ok(Attained(far.clone())),
                "{condition}"
            );
        }
    }
}

#[test]
fn real_optima_lie_in_any_of_several_polyhedra() {
    declare!(p: Real, q: Real, n: Int, flag: Bool);
    let sum = smt!(p + q);
    assert_maximum(
        &sum,
        &smt!(4 * p + q <= 2 && p + 4 * q <= 3.625),
        Attained(1.125),
    );
    assert_maximum(
        &sum,
        &smt!(p <= 1 && q <= 0.25 || p < 0.5 && q <= 1),
        NotAttained(1.5),
    );
    assert_maximum(
        &sum,
        &smt!(p <= n as Real && n < 3 && q == if flag { 0.5 } else { 0.25 }),
        Attained(2.5),
    );
    assert_maximum(&sum, &smt!(p <= 1 && q <= 1 && p != q), NotAttained(2.0));
}

#[test]
fn weighted_sums_in_order_agree_with_trying_every_choice() {
    const ITEMS: usize = 8;
    let row = || vec(-9..10_i64, ITEMS);
    let problems = (vec((row(), -12..9_i64), 1..5), row(), row(), 0..3_u8);
    let has_met_infeasible = Cell::new(false);
    let soak = std::env::var("Z3_DSL_SOAK").ok();
    let cases = soak.and_then(|count| count.parse().ok()).unwrap_or(24);
    for_seeded(cases, &problems, |(limits, gains, costs, form)| {
        let total = |row: &[i64], choice: usize| -> i64 {
            (0..ITEMS)
                .filter(|item| choice >> item & 1 == 1)
                .map(|item| row[item])
                .sum()
        };
        let expected = (0..1 << ITEMS)
            .filter(|&choice| limits.iter().all(|(row, most)| total(row, choice) <= *most))
            .map(|choice| (total(&gains, choice), total(&costs, choice)))
            .max_by_key(|&(gain, cost)| (gain, -cost));
        has_met_infeasible.update(|has| has || expected.is_none());

        // Users write the choices as Booleans or as integers, and may name the objective.
        let amounts = [(); ITEMS].map(|()| match form {
            0 => fresh::<Int>(),
            _ => smt!(if #(fresh::<Bool>()) { 1 } else { 0 }),
        });
        let sum = |row: &[i64]| {
            smt!(sum(for (amount, factor) in amounts.iter().zip(row) {
                factor * amount
            }))
        };
        let (gain, cost) = (
            if form == 2 {
                fresh::<Int>()
            } else {
                sum(&gains)
            },
            sum(&costs),
        );
        let mut hard: Vec<_> = amounts
            .iter()
            .map(|amount| smt!(0 <= amount <= 1))
            .collect();
        hard.extend(limits.iter().map(|(row, most)| smt!(#(sum(row)) <= most)));
        hard.push(smt!(gain == #(sum(&gains))));
        for mut optimizer in optimizers() {
            optimizer.assert_all(&hard).unwrap();
            optimizer.maximize(&gain).unwrap();
            optimizer.minimize(&cost).unwrap();
            let model = optimizer.solve().unwrap();
            let found = model.map(|model| (model.get(&gain).unwrap(), model.get(&cost).unwrap()));
            assert_eq!(found, expected);
        }
    });
    assert!(
        has_met_infeasible.get(),
        "some problems should have no solution"
    );
}

/// Five nurses with `most` shifts each must cover 21 shifts.
fn roster(most: i64) -> Vec<Term<Bool>> {
    let works = [(); 5].map(|()| [(); 21].map(|()| fresh::<Bool>()));
    let covered = (0..21).map(|shift| smt!(or(..works.iter().map(|shifts| &shifts[shift]))));
    let rested = works.iter().map(|shifts| smt!(count(..shifts) <= most));
    covered.chain(rested).collect()
}

/// Without cutting planes, Z3 does not refute the roster within this work.
const WORK_FOR_A_ROSTER: u32 = 2_000_000;

#[test]
fn a_solver_refutes_a_roster_by_counting() -> Result<()> {
    for (most, expected) in [(4, Status::Unsat), (5, Status::Sat)] {
        for is_in_scope in [false, true] {
            let mut solver = Solver::new();
            solver.set_resource_limit(WORK_FOR_A_ROSTER)?;
            if is_in_scope {
                solver.push();
            }
            solver.assert_all(roster(most))?;
            assert_eq!(solver.check()?, expected);
        }
    }
    Ok(())
}

#[test]
fn an_optimizer_refutes_a_roster_and_blames_its_assumptions() -> Result<()> {
    declare!(x: Int, wish: Bool);
    let mut optimizer = Optimizer::new();
    optimizer.set_resource_limit(WORK_FOR_A_ROSTER)?;
    optimizer.assert_soft(&wish, 1)?;
    optimizer.assert_named("positive", smt!(x > 0))?;
    optimizer.assert_named("small", smt!(x < 9))?;
    assert_eq!(optimizer.check_assuming(&[smt!(x < 0)])?, Status::Unsat);
    assert_eq!(optimizer.unsat_core_names()?, ["positive"]);

    optimizer.reset();
    optimizer.assert_soft(&wish, 1)?;
    optimizer.assert_all(roster(4))?;
    assert_eq!(optimizer.check()?, Status::Unsat);
    assert_eq!(optimizer.unsat_core()?, []);
    Ok(())
}
