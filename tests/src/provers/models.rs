//! A program's values of every sort, read through `Model`.

use std::process::Command;

use z3_dsl::Backend;
use z3_dsl::prelude::*;

use super::{ALL, WITH_ALL_THEORIES, status_in, with_each};
use crate::programs::Program;

register_sort!(Guest);

#[derive(Z3Enum, Debug, PartialEq)]
enum Suit {
    Hearts,
    Spades,
}

#[derive(Z3Tuple, Debug, PartialEq)]
struct Card {
    suit: Suit,
    rank: u8,
}

#[derive(Z3Datatype, Debug, PartialEq)]
enum Hand {
    Empty,
    With(Card, Box<Hand>),
}

#[test]
fn numbers() {
    with_each(&ALL, |solver| {
        declare!(n: Int, r: Real, whole: Real, byte: i8, wide: u128, b: Bool);
        let large = BigInt::from(-3).pow(101);
        solver.assert(smt!(n == large && 3 * r == -1 && whole == 2 && !b))?;
        solver.assert(smt!(byte == -100 && wide + 1 == 0))?;
        let model = solver.solve()?.unwrap();
        assert_eq!(model.get(&n), Ok(large));
        assert_eq!(model.get(&r), Ok(BigRational::new((-1).into(), 3.into())));
        assert_eq!((model.get(&whole), model.get(&b)), (Ok(2.0), Ok(false)));
        assert_eq!(model.get(&byte), Ok(-100_i8));
        assert_eq!(model.get(&wide), Ok(u128::MAX));
        Ok(())
    });
}

fn tables(solver: &mut Solver) -> z3_dsl::Result<()> {
    declare!(f: fn(Int, Bool) -> Int, a: Array<Int, u8>, b: Array<Int, u8>);
    declare!(rows: Array<Int, Array<Int, Bool>>, x: Guest, y: Guest, seat: fn(Guest) -> Int);
    solver.assert(smt!(
        f(1, true) == 3 && f(2, false) == -4 && f(1, false) == 0
    ))?;
    solver.assert(smt!(
        a[1] == 5 && a[2] == 6 && a != b && rows[1][2] && !rows[2][2]
    ))?;
    solver.assert(smt!(seat(x) == 1 && seat(y) == 2))?;
    let model = solver.solve()?.unwrap();
    let f: Table<(i64, bool), i64> = model.get(&f)?;
    assert_eq!([*f.get(&(1, true)), *f.get(&(2, false))], [3, -4]);
    assert_eq!(*model.get::<Table<i64, u8>>(&a)?.get(&2), 6);
    let facts = smt!(a != b && rows[1][2] && x != y && seat(y) == 2);
    assert_eq!(model.get(&facts), Ok(true));
    let names: Vec<_> = model.assignment()?.into_keys().collect();
    assert_eq!(names, ["a", "b", "f", "rows", "seat", "x", "y"]);
    Ok(())
}

#[test]
fn arrays_functions_and_uninterpreted_sorts() {
    with_each(&ALL, tables);
    if Program::Yices.backend().is_some() {
        let mut yices = Command::new("yices-smt2");
        yices.args(["--incremental", "--smt2-model-format"]);
        tables(&mut Solver::with_backend(Backend::command(yices)).unwrap()).unwrap();
    }
}

#[test]
fn floats_sequences_and_derived_types() {
    with_each(&WITH_ALL_THEORIES, |solver| {
        declare!(h: f32, nan: f64, items: Seq<Int>, hand: Hand, pair: (Option<Int>, Option<Bool>));
        solver.assert(smt!(h + 1.0 == 2.5 && h.to_bits() & 1 == 0 && nan.is_nan()))?;
        solver.assert(smt!(
            items == [1, -2] && pair.0 == Some(4) && pair.1.is_none()
        ))?;
        let card = Card {
            suit: Suit::Spades,
            rank: 12,
        };
        let dealt = Hand::With(card, Box::new(Hand::Empty));
        solver.assert(smt!(hand == dealt))?;
        let model = solver.solve()?.unwrap();
        assert_eq!(model.get(&h), Ok(1.5_f32));
        assert!(model.get::<f64>(&nan)?.is_nan());
        assert_eq!(model.get(&items), Ok(vec![1, -2]));
        assert_eq!(model.get(&pair), Ok((Some(4), None::<bool>)));
        assert_eq!(model.get(&hand), Ok(dealt));
        Ok(())
    });
}

#[test]
fn recursive_functions() {
    define!(
        fn total(k: Int) -> Int {
            if k <= 0 { 0 } else { k + total(k - 1) }
        }
    );
    with_each(&WITH_ALL_THEORIES, |solver| {
        declare!(n: Int);
        assert_eq!(status_in(solver, &smt!(total(2) != 3))?, Status::Unsat);
        solver.assert(smt!(total(n) == 6 && n < 5))?;
        assert_eq!(solver.solve()?.unwrap().get(&n), Ok(3));
        Ok(())
    });
}

/// No program's model says what it took these to be, or has an element that no variable names.
#[test]
fn what_the_values_leave_open_is_filled_in() {
    with_each(&WITH_ALL_THEORIES, |solver| {
        declare!(x: Int, o: Option<Int>, items: Seq<Int>, guest: Guest);
        let field = smt!(o.unwrap_or(0));
        let fields = DynTerm::from(&field).operands().into_iter();
        let item = fields
            .filter(|it| !it.operands().is_empty())
            .find_map(|it| it.cast::<Int>().ok());
        let item = item.expect("one branch is the field");
        for formula in [
            smt!(x == 3 && div(x, 0) == 7),
            smt!(items.len() == 1 && seq::nth(items, 4) == 9),
            smt!(exists(|other: Guest| other != guest)),
        ] {
            let mut scope = solver.scope();
            scope.assert(&formula)?;
            assert_eq!(scope.solve()?.unwrap().get(&formula), Ok(true), "{formula}");
        }
        // Z3 4.8.12 cannot evaluate a field of the wrong variant, so only the answer is compared.
        let wrong_variant = smt!(o.is_none() && item == 5);
        assert_eq!(status_in(solver, &wrong_variant)?, Status::Sat);
        Ok(())
    });
}
