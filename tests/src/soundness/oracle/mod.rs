//! Random well-sorted formulas mean the same in Z3 as in plain Rust.

mod formulas;
mod mixed;

use proptest::prelude::*;
use z3_dsl::prelude::*;

use crate::support::for_seeded;
use formulas::{Builder, Values};

const DEPTH: u32 = 4;

fn cases() -> impl Strategy<Value = (Values, Vec<u8>)> {
    let byte = || {
        prop_oneof![
            any::<u8>(),
            prop::sample::select(vec![0, 1, 7, 8, 127, 128, 255])
        ]
    };
    let text = prop::collection::vec(prop::sample::select(vec!['a', 'b', 'é', '\0', '7']), 0..4);
    let values = (any::<bool>(), -20..20_i128, byte(), byte(), text).prop_map(
        |(flag, number, unsigned, signed, text)| Values {
            flag,
            number,
            unsigned,
            signed: signed.cast_signed(),
            text: text.into_iter().collect(),
        },
    );
    (values, prop::collection::vec(any::<u8>(), 0..200))
}

#[test]
fn a_model_evaluates_as_rust_does() {
    let solver = std::cell::RefCell::new(Solver::new());
    for_seeded(400, &cases(), |(values, choices)| {
        let mut solver = solver.borrow_mut();
        let mut scope = solver.scope();
        scope.assert(values.formula()).unwrap();
        let model = scope.solve().unwrap().unwrap();
        macro_rules! compare {
            ($($sort:ident),*) => {$(
                let (term, expected) = Builder::new(&values, &choices).$sort(DEPTH);
                assert_eq!(model.get(&term), Ok(expected), "{term}");
            )*};
        }
        compare!(boolean, integer, unsigned, signed, string);
    });
}

#[test]
fn the_solver_finds_rusts_value_and_no_other() {
    for_seeded(150, &cases(), |(values, choices)| {
        let (formula, expected) = Builder::new(&values, &choices).boolean(DEPTH);
        for (claim, status) in [(expected, Status::Sat), (!expected, Status::Unsat)] {
            let mut solver = Solver::new();
            solver
                .assert_all([values.formula(), smt!(formula == claim)])
                .unwrap();
            assert_eq!(solver.check(), Ok(status), "{formula}");
        }
    });
}
