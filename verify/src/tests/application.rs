//! Symbolic functions in a solver of the user's own.

use z3_dsl::prelude::*;

use crate::symbolic;

#[derive(Z3Datatype, Debug, PartialEq)]
enum Reading {
    Missing,
    Pair { low: u8, high: f32 },
}

#[symbolic]
impl Reading {
    fn low(&self) -> Result<u8, bool> {
        match self {
            Self::Missing => Err(true),
            Self::Pair { low, high } => {
                if *high == 1.5 {
                    Ok(low + 1)
                } else {
                    Err(false)
                }
            }
        }
    }
}

#[symbolic]
fn find(items: &[u8], wanted: u8) -> Option<usize> {
    items.iter().position(|&item| item == wanted)
}

#[symbolic]
fn count_down(mut n: u32) -> u32 {
    let mut rounds = 0;
    while n > 0 {
        (n, rounds) = (n - 1, rounds + 1);
    }
    rounds
}

#[test]
fn a_call_runs_backwards() -> z3_dsl::Result<()> {
    declare!(items: [u8; 3], wanted: u8);
    let call = find::symbolic(&items, &wanted)?;
    let mut solver = Solver::new();
    solver.assert(smt!(#(call.value()) == Some(2) && !#(call.panics())))?;
    let model = solver.solve()?.unwrap();
    assert_eq!(
        find(&model.get::<[u8; 3]>(&items)?, model.get(&wanted)?),
        Some(2)
    );
    Ok(())
}

#[test]
fn a_method_gives_its_result_and_its_panics() -> z3_dsl::Result<()> {
    declare!(reading: Reading);
    let call = Reading::low_symbolic(&reading)?;
    for (claim, expected) in [
        (
            smt!(#(call.ok()) == Some(8) && !#(call.panics())),
            Reading::Pair { low: 7, high: 1.5 },
        ),
        (smt!(#(call.err()) == Some(true)), Reading::Missing),
        (
            call.panics(),
            Reading::Pair {
                low: 255,
                high: 1.5,
            },
        ),
    ] {
        let mut solver = Solver::new();
        solver.assert(claim)?;
        assert_eq!(solver.solve()?.unwrap().get::<Reading>(&reading)?, expected);
    }
    Ok(())
}

#[test]
fn a_loop_has_a_formula_only_if_it_ends() -> z3_dsl::Result<()> {
    declare!(n: u32);
    let error = count_down::symbolic(&n).unwrap_err().to_string();
    assert!(
        error.contains("the loop at") && error.contains("unroll = 300"),
        "{error}"
    );
    let call = count_down::symbolic(smt!(1000u32))?;
    assert_eq!(call.value(), smt!(1000u32));
    Ok(())
}
