//! Finds a function as a table, and reasons about one that is known only by a rule.

use z3_dsl::prelude::*;

fn main() -> z3_dsl::Result<()> {
    // In which shift does each job run, if each must follow the one before?
    declare!(shift: fn(Str) -> Int);
    define!(fn precedes(a: Str, b: Str) -> Bool { 1 <= shift(a) < shift(b) <= 3 });
    let mut solver = Solver::new();
    solver.assert(smt!(precedes("build", "test") && precedes("test", "ship")))?;
    if let Some(model) = solver.solve()? {
        let table: Table<String, u8> = model.get(&shift)?;
        for job in ["build", "test", "ship"] {
            println!("{job} runs in shift {}", table.get(job));
        }
    }

    // The pattern tells Z3 to use the rule for each `encode(..)` that it meets.
    declare!(encode: fn(Int) -> Int, decode: fn(Int) -> Int, a: Int, b: Int);
    let undoes = smt!(forall(|n: Int| decode(encode(n)) == n, pattern(encode(n))));
    let verdict = prove(smt!(undoes && a != b ==> encode(a) != encode(b)))?;
    println!(
        "what can be decoded has no collisions: {}",
        verdict.is_proved()
    );

    define!(
        fn factorial(n: Int) -> Int {
            if n <= 0 { 1 } else { n * factorial(n - 1) }
        }
    );
    solver.assert(smt!(0 <= a <= 10 && factorial(a) == 720))?;
    if let Some(model) = solver.solve()? {
        println!("720 is {}!", model.get::<u8>(&a)?);
    }
    Ok(())
}
