//! Counts and weighted sums of Booleans.

use proptest::collection::vec;
use z3_dsl::prelude::*;

use crate::support::{assert_valid, for_seeded, model_of, status_of};

fn solution_count(constraint: &Term<Bool>, flags: &[Term<Bool>]) -> usize {
    let mut solver = Solver::new();
    solver.assert(constraint).unwrap();
    solver.solutions(flags).map(Result::unwrap).count()
}

#[test]
fn weighted_sums_admit_the_subsets_that_rust_finds() {
    declare!(flags: [Bool; 4]);
    for_seeded(
        40,
        &(vec(-5..6_i64, 4), -8..12_i64, 0..3_u32),
        |(weights, bound, size)| {
            // The last scale is past the 32 bits of Z3's weights.
            let scale = 100_000_i64.pow(size);
            let weights: Vec<_> = weights.iter().map(|weight| weight * scale).collect();
            let bound = bound * scale;
            let total = smt!(sum(for (w, flag) in weights.iter().zip(&flags) {
                w * (flag as Int)
            }));
            let totals: Vec<i64> = (0..16)
                .map(|subset| (0..4).map(|i| weights[i] * (subset >> i & 1)).sum())
                .collect();
            for (constraint, holds) in [
                (smt!(pble(total, bound)), i64::le as fn(&i64, &i64) -> bool),
                (smt!(pbge(total, bound)), i64::ge),
                (smt!(pbeq(total, bound)), i64::eq),
            ] {
                let expected = totals.iter().filter(|total| holds(total, &bound)).count();
                assert_eq!(
                    solution_count(&constraint, &flags),
                    expected,
                    "{constraint}"
                );
            }
        },
    );
}

#[test]
fn any_linear_spelling_becomes_one_constraint() {
    declare!(a: Bool, b: Bool, c: Bool);
    let k = 3;
    let left = smt!(2 * (count(a, b) - -(c as Int)) + if a { k * k } else { 1 });
    let right = smt!(12 - (b as Int) * (k + 1));
    let constraint = smt!(pble(left, right));
    assert!(
        constraint.to_string().starts_with("((_ pble 11 "),
        "{constraint}"
    );
    assert_valid(smt!(constraint == (left <= right)));
}

#[test]
fn other_terms_are_compared_as_integers() {
    declare!(a: Bool, b: Bool, n: Int);
    assert_eq!(smt!(pble(count(a, b), n)), smt!(count(a, b) <= n));
    assert_eq!(
        smt!(pbeq(count(a) * count(b), 1)),
        smt!(count(a) * count(b) == 1)
    );
    assert_eq!(smt!(pbeq(count(), 0)), smt!(true));
}

#[test]
fn deep_and_shared_sums_are_read_once() {
    declare!(a: Bool, b: Bool);
    let deep = (0..20_000).fold(smt!(b as Int), |all, _| smt!(all + (a as Int)));
    assert!(
        model_of(smt!(pbeq(deep, 20_000)))
            .get::<bool>(&smt!(a && !b))
            .unwrap()
    );
    let shared = (0..30).fold(smt!(a as Int), |all, _| smt!(all + all));
    assert_eq!(status_of(smt!(pbeq(shared + (b as Int), 2))), Status::Unsat);
}

#[test]
fn counts_have_binomial_numbers_of_solutions() {
    declare!(flags: [Bool; 5]);
    assert_eq!(solution_count(&smt!(at_most::<2>(..flags)), &flags), 16);
    assert_eq!(solution_count(&smt!(at_least::<4>(..flags)), &flags), 6);
    assert_eq!(solution_count(&smt!(exactly::<2>(..flags)), &flags), 10);
    for (k, expected) in [1, 5, 10, 10, 5, 1, 0].into_iter().enumerate() {
        assert_eq!(
            solution_count(&smt!(pbeq(count(..flags), k)), &flags),
            expected
        );
    }
}
