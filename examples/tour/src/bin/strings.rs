//! Finds a path that gets past a file server's filter, then proves a better filter safe.

use z3_dsl::prelude::*;

fn main() -> z3_dsl::Result<()> {
    declare!(request: Str);
    let name = smt!(re::union(
        re::range('a', 'z'),
        str::to_re('.'),
        str::to_re('/')
    ));
    let is_well_formed = smt!(request.in_re(name.plus()));

    // The server drops the first "../" that it sees.
    let cleaned = smt!(str::replace(request, "../", ""));
    let mut solver = Solver::new();
    solver.assert(smt!(
        is_well_formed && request.starts_with("....") && cleaned == "../key"
    ))?;
    if let Some(model) = solver.solve()? {
        let [before, after]: [String; 2] = model.get(&[&request, &cleaned])?;
        println!("{before:?} is cleaned to {after:?}");
    }

    let word = smt!(re::range('a', 'z').plus());
    let strict = smt!(re::concat(word, str::to_re('.'), word));
    let climbs = smt!(re::concat(re::all(), str::to_re(".."), re::all()));
    let verdict = prove(smt!(!request.in_re(re::inter(strict, climbs))))?;
    println!("the strict filter is safe: {}", verdict.is_proved());
    Ok(())
}
