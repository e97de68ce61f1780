//! The operators that only Z3 reads, given to other programs.

use z3_dsl::Error;
use z3_dsl::prelude::*;

use super::{ALL, WITH_ALL_THEORIES, status_in, with_each};
use crate::programs::Program;

register_sort!(Town);

#[derive(Z3Enum, Debug, PartialEq)]
enum Op {
    A,
    B,
    C,
}

/// Checks each answer, and that the formula holds in each model.
fn assert_answers(programs: &[Program], cases: &[(Term<Bool>, bool)]) {
    with_each(programs, |solver| {
        for (formula, can_hold) in cases {
            let mut scope = solver.scope();
            scope.assert(formula)?;
            let holds = scope
                .solve()
                .map(|found| found.map(|model| model.get(formula)));
            assert_eq!(holds, Ok(can_hold.then_some(Ok(true))), "{formula}");
        }
        Ok(())
    });
}

#[test]
fn counts_weighted_sums_and_conversions() {
    declare!(a: Bool, b: Bool, c: Bool, n: Int, byte: i8);
    let weight = smt!(3 * (a as Int) - 2 * (b as Int) + 5 * (c as Int));
    let cases = [
        (smt!(at_most::<1>(a, b, c) && a && c), false),
        (smt!(at_least::<2>(a, b, c) && !a), true),
        (smt!(at_least::<2>(a, b, c) && !a && !b), false),
        (smt!(count(a, b, c) == 2 && a == b && !c), true),
        (smt!(weight == 6), true),
        (smt!(weight == 4), false),
        (smt!(weight <= 0 && c), false),
        (smt!(weight >= 7 && b), false),
        (smt!(byte as Int == -3 && byte != -3), false),
        (smt!(n == -254 && n as i8 == byte && byte == 2), true),
    ];
    assert_answers(&ALL, &cases);
}

#[test]
fn sets_with_many_keys() {
    declare!(s: Set<Int>, t: Set<Int>, u: Set<Int>, x: Int, bytes: Set<u8>, a: Array<Int, Int>);
    let cases = [
        (smt!(s.union(t) != t.union(s)), false),
        (
            smt!(s.is_subset(t) && t.is_subset(u) && !s.is_subset(u)),
            false,
        ),
        (smt!(s.is_subset(t) && t.is_subset(s) && s != t), false),
        (smt!(set::of(x, 1) == set::universe()), false),
        (
            smt!(s.union(t) == set::of(1, 2, x) && x > 5 && s.intersection(t) == set::of(x)),
            true,
        ),
        (
            smt!(s == t.complement() && s.contains(x) && distinct(s, t, u)),
            true,
        ),
        (smt!(s.difference(t).contains(x) && t.contains(x)), false),
        (
            smt!(bytes == set::of(1, 200).complement() && bytes.contains(7)),
            true,
        ),
        (smt!(a == store(array::const(x), 1, 2) && a[5] == 9), true),
        (smt!(a == array::const(x) && a[5] != a[6]), false),
        (smt!(a == lambda(|k: Int| k + 1) && a[x] == x), false),
    ];
    assert_answers(&ALL, &cases);
}

#[test]
fn sets_with_few_keys_or_under_quantifiers() {
    declare!(x: Op, y: Op, z: Op, here: Town, there: Town, s: Set<Int>, t: Set<Int>);
    declare!(o: Option<Set<Int>>);
    let cases = [
        (smt!(set::of(x).union(set::of(y)) == set::universe()), false),
        (smt!(set::of(x, y, z) == set::universe()), true),
        (smt!(set::of(here) == set::universe()), true),
        (
            smt!(set::of(here) == set::universe() && here != there),
            false,
        ),
        (
            smt!(exists(|k: Int| !set::of(k).is_subset(s.union(set::of(k))))),
            false,
        ),
        (
            smt!(forall(|k: Int| s.union(t).contains(k) ==> k > 0) && s.contains(0)),
            false,
        ),
        (smt!(o == Some(s.union(t)) && o != Some(t.union(s))), false),
    ];
    assert_answers(&WITH_ALL_THEORIES, &cases);
}

#[test]
fn an_operator_without_a_standard_form_is_named_with_the_program() {
    declare!(x: Real, y: Real, a: Array<Int, Int>);
    with_each(&[Program::Cvc5], |solver| {
        solver.assert(smt!(x > 1))?;
        for (formula, operator) in [
            (smt!(x.pow(y) == 2), "`^`"),
            (smt!(array::default(a) == 1), "`default`"),
        ] {
            let Err(Error::Unsupported(message)) = status_in(solver, &formula) else {
                panic!("{formula} is refused");
            };
            assert!(
                message.contains(operator) && message.contains("`cvc5`"),
                "{message}"
            );
        }
        assert_eq!(status_in(solver, &smt!(x < 0))?, Status::Unsat);
        Ok(())
    });
}
