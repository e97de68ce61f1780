//! A first query, with variables declared ahead and inline.

use z3_dsl::prelude::*;

fn main() -> z3_dsl::Result<()> {
    declare!(chickens: Int, rabbits: Int);
    let (heads, legs) = (35, 94);

    let mut solver = Solver::new();
    solver.assert(smt!(
        chickens + rabbits == heads && 2 * chickens + 4 * rabbits == legs
    ))?;
    // The same name and sort are the same variable, so this speaks of the rabbits above.
    solver.assert(smt!(<rabbits: Int, crowded: Bool> crowded <==> rabbits > 10))?;

    if let Some(model) = solver.solve()? {
        println!("{} chickens", model.get::<u32>(&chickens)?);
        for (name, value) in model.assignment()? {
            println!("{name} = {value}");
        }
    }
    Ok(())
}
