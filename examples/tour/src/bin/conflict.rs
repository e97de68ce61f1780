//! Unsat cores: say which requirements conflict, in the words in which they were given.

use z3_dsl::prelude::*;

fn main() -> z3_dsl::Result<()> {
    declare!(web: Int, tls: Int, json: Int, log: Int);
    let requirements = [
        ("the app needs web 3 or later", smt!(web >= 3)),
        ("the app needs json 2", smt!(json == 2)),
        ("the app needs log 1 or 2", smt!(1 <= log <= 2)),
        (
            "web 3 and later need tls 5 or later",
            smt!(web >= 3 ==> tls >= 5),
        ),
        ("json 2 needs log 2 or later", smt!(json == 2 ==> log >= 2)),
        ("the platform has tls up to 4", smt!(tls <= 4)),
    ];

    let mut solver = Solver::new();
    for (text, requirement) in &requirements {
        solver.assert_named(text, requirement)?;
    }
    if solver.check()? == Status::Unsat {
        solver.minimize_core()?;
        println!("No versions fit, because");
        for text in solver.unsat_core_names()? {
            println!("- {text}");
        }
    }
    Ok(())
}
