//! Scopes: state the rules once, then ask several questions.

use z3_dsl::prelude::*;

fn main() -> z3_dsl::Result<()> {
    const STAMPS: [u32; 2] = [3, 5];
    declare!(counts: [Int; 2]);
    let postage = smt!(sum(for (value, count) in STAMPS.iter().zip(&counts) {
        value * count
    }));

    let mut solver = Solver::new();
    solver.assert(smt!(and(for count in &counts {
        count >= 0
    })))?;

    for cents in [7, 8, 30] {
        let mut question = solver.scope();
        question.assert(smt!(postage == cents))?;
        let ways = question
            .solutions(&counts)
            .map(|model| model?.get::<[u32; 2]>(&counts));
        let mut ways = ways.collect::<z3_dsl::Result<Vec<_>>>()?;
        ways.sort_unstable();
        println!("{cents} cents in stamps of {STAMPS:?}: {ways:?}");
    }
    Ok(())
}
