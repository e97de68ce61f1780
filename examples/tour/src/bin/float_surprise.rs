//! Where a counter of type `f32` stops counting.

use z3_dsl::prelude::*;

fn main() -> z3_dsl::Result<()> {
    declare!(x: f32);
    let mut solver = Solver::new();
    solver.assert(smt!(0 <= x < 16_777_218 && x + 1 == x))?;
    for model in solver.solutions(&x) {
        let stuck: f32 = model?.get(&x)?;
        println!("{stuck} + 1 is {}", stuck + 1.0);
    }

    // `==` is IEEE equality, as in Rust.
    if let Verdict::Refuted(model) = prove(smt!(x == x))? {
        println!("x == x is false for {}", model.get::<f32>(&x)?);
    }
    Ok(())
}
