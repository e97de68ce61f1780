//! Solvers in other processes.

mod beside_z3;
#[cfg(target_os = "linux")]
mod failures;
// It calls other tests, which rustdoc does not compile.
#[cfg(test)]
mod known_answers;
mod models;
mod solving;
mod standard_forms;

use z3_dsl::prelude::*;

use crate::programs::Program;

const ALL: [Program; 3] = [Program::Z3, Program::Cvc5, Program::Yices];
/// Yices has no datatypes, strings, floats or quantifiers.
const WITH_ALL_THEORIES: [Program; 2] = [Program::Z3, Program::Cvc5];

/// Runs a test with a solver for each of the programs that is installed.
fn with_each(programs: &[Program], test: impl Fn(&mut Solver) -> z3_dsl::Result<()>) {
    for program in programs {
        if let Some(backend) = program.backend() {
            // The harness shows this if the test fails.
            println!("with {program:?}");
            test(&mut Solver::with_backend(backend).unwrap()).unwrap();
        }
    }
}

/// The answer for one formula, in a scope of its own.
fn status_in(solver: &mut Solver, formula: &Term<Bool>) -> z3_dsl::Result<Status> {
    let mut scope = solver.scope();
    scope.assert(formula)?;
    scope.check()
}
