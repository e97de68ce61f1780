//! A proof, and a counterexample.

use z3_dsl::prelude::*;

fn main() -> z3_dsl::Result<()> {
    declare!(low: Int, high: Int);
    let middle = smt!((low + high) / 2);

    let claims = [
        (
            "stays in range",
            smt!(low <= high ==> low <= middle <= high),
        ),
        // Rust's `/` rounds towards zero, so a binary search below zero can stall.
        ("is below the top", smt!(-1 <= low < high ==> middle < high)),
    ];
    for (name, claim) in claims {
        match prove(claim)? {
            Verdict::Proved => println!("the midpoint {name}: proved"),
            Verdict::Refuted(model) => {
                let [low, high] = model.get::<[i64; 2]>(&[&low, &high])?;
                println!("the midpoint {name}: false for {low} and {high}");
            }
        }
    }
    Ok(())
}
