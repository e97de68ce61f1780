//! Dynamic terms and values, SMT-LIB, and the `z3` crate.

mod building;
mod datatypes;
mod exporting;
mod horn;
mod importing;
mod language;
mod objectives;
mod operators;
mod rewriting;
mod round_trips;
mod running;
mod scripts;
pub(crate) mod typed_forms;
mod values;
mod viewing;
mod z3_crate;

use z3_dsl::prelude::*;

#[track_caller]
fn imported(script: &str) -> Solver {
    let mut solver = Solver::new();
    if let Err(error) = solver.assert_smtlib(script) {
        panic!("{error}, in\n{script}");
    }
    solver
}

/// Calls of one declared function, nested this deep.
fn deep(depth: usize, start: &Term<Int>) -> Term<Int> {
    declare!(next: fn(Int) -> Int);
    (0..depth).fold(start.clone(), |term, _| smt!(next(term)))
}

#[track_caller]
fn message<T: std::fmt::Debug>(result: z3_dsl::Result<T>) -> String {
    result.unwrap_err().to_string()
}
