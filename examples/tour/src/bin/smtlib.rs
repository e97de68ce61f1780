//! Mixing a script with constraints from Rust, and handing the whole to any other solver.

use z3_dsl::prelude::*;

fn main() -> z3_dsl::Result<()> {
    let mut solver = Solver::new();
    solver.assert_smtlib("(declare-const width Int) (assert (<= 1 width 80))")?;

    declare!(width: Int);
    let margin = var::<Int>("left|right");
    solver.assert(smt!(width + 2 * margin == 100))?;
    print!("{}", solver.to_smtlib());

    if let Err(error) = solver.assert_smtlib("(assert false)\n(assert (< height 0))") {
        println!("{error}");
    }
    println!("still {:?}", solver.check()?);
    Ok(())
}
