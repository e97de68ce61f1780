//! `solutions` gives each solution once, whatever the sort.

use std::collections::HashSet;

use z3_dsl::prelude::*;
use z3_dsl::{Error, Readable, Result, Terms};

use crate::support::Tally;

#[track_caller]
fn count(terms: &impl Terms, condition: Term<Bool>) -> usize {
    let mut solver = Solver::new();
    solver.assert(condition).unwrap();
    solver
        .solutions(terms)
        .take(100)
        .map(Result::unwrap)
        .count()
}

/// How many there are, and how many different ones.
fn counts<T: Eq + std::hash::Hash>(
    terms: &(impl Terms + Readable<T>),
    condition: &Term<Bool>,
) -> Result<[usize; 2]> {
    let mut solver = Solver::new();
    solver.assert(condition)?;
    let read = |model: Model| {
        assert!(model.get::<bool>(condition)?);
        model.get(terms)
    };
    let all: Vec<T> = solver
        .solutions(terms)
        .map(|m| read(m?))
        .collect::<Result<_>>()?;
    assert_eq!((solver.depth(), solver.assertions().len()), (0, 1));
    Ok([all.len(), HashSet::<T>::from_iter(all).len()])
}

#[derive(Z3Enum, Debug, PartialEq, Eq, Hash)]
enum Colour {
    Red,
    Green,
    Blue,
}

#[test]
fn many_solutions_are_each_found_once() -> Result<()> {
    declare!(flags: [Bool; 8], x: Int, y: Int, byte: i8, colours: [Colour; 5]);
    assert_eq!(counts::<[bool; 8]>(&flags, &smt!(or(..flags)))?, [255; 2]);
    assert_eq!(counts::<i64>(&x, &smt!(-200 <= x < 200))?, [400; 2]);
    assert_eq!(
        counts::<[i64; 2]>(&[&x, &y], &smt!(0 <= x < y < 20))?,
        [190; 2]
    );
    assert_eq!(counts::<i8>(&byte, &smt!(byte != 0))?, [255; 2]);
    assert_eq!(counts::<[Colour; 5]>(&colours, &smt!(true))?, [243; 2]);
    Ok(())
}

#[test]
fn nan_is_one_value_and_the_zeros_are_two() {
    declare!(x: f32, tiny: Float<2, 3>);
    assert_eq!(count(&x, smt!(x != x || x == 0.0)), 3);
    // 32 patterns, of which 6 are NaN.
    assert_eq!(count(&tiny, smt!(true)), 27);
}

#[test]
fn irrationals_are_told_apart() {
    declare!(x: Real, y: Real);
    assert_eq!(count(&x, smt!(x * x == 2)), 2);
    assert_eq!(count(&[&x, &y], smt!(x * x == 2 && y * y == x)), 2);
}

#[test]
fn strings_and_arrays_are_told_apart() {
    declare!(s: Str, table: Array<Bool, Bool>, a: Array<Int, Int>, b: Array<Int, Int>, n: Int);
    assert_eq!(
        count(&s, smt!(s.len() == 2 && "abab\\u{41}".contains(s))),
        8
    );
    assert_eq!(count(&table, smt!(true)), 4);
    let one_store = smt!(b == array::const(0) && a == store(b, 1, n) && 0 <= n < 3);
    assert_eq!(count(&a, one_store), 3);
}

register_sort!(Atom);
register_tuple_sort!(Tagged {
    atom: Atom,
    tag: Bool
});

#[test]
fn elements_of_an_uninterpreted_sort_differ_by_which_are_equal() {
    declare!(atoms: [Atom; 4], tagged: Tagged, a: Atom, b: Atom, list: Seq<Atom>);
    // The ways to partition a set of four.
    assert_eq!(count(&atoms, smt!(true)), 15);
    assert_eq!(count(&atoms, smt!(distinct(..atoms))), 1);
    assert_eq!(count(&a, smt!(a != b)), 1);
    assert_eq!(count(&(&tagged, &a), smt!(true)), 4);
    let short = smt!(list == seq::unit(a) || list == seq::unit(b));
    assert_eq!(count(&(&list, &a, &b), short), 3);
}

#[test]
fn a_quantified_term_has_both_values_or_an_error() -> Result<()> {
    declare!(f: fn(Int) -> Int, x: Int, byte: u8, flag: Bool);
    let tally = Tally::default();
    for open in [
        smt!(forall(|n: Int| f(n) + n * n > x)),
        smt!(forall(|n: Int| n > 0 ==> n > x)),
        smt!(exists(|n: Int| 2 * n == x)),
        smt!(forall(|other: u8| other <= byte)),
        smt!(exists(|other: Bool| other && flag)),
    ] {
        let mut solver = Solver::new();
        solver.set_resource_limit(200_000)?;
        let items: Vec<_> = solver.solutions(&open).collect();
        match &items[..] {
            [Ok(first), Ok(second)] => {
                assert_ne!(first.get::<bool>(&open)?, second.get::<bool>(&open)?);
                tally.record(true);
            }
            [.., Err(Error::NotAValue(_) | Error::Unknown(_))] => tally.record(false),
            _ => panic!("{open} has the solutions {items:?}"),
        }
    }
    tally.assert_most_decided();
    Ok(())
}
