//! Tactics: choose the steps by which Z3 solves, here to factor a number with its SAT solver.

use z3_dsl::Probe;
use z3_dsl::prelude::*;

fn main() -> z3_dsl::Result<()> {
    let as_circuit = Tactic::new("simplify")?
        .with_param("blast_distinct", true)?
        .then(Tactic::new("bit-blast")?)
        .then(Tactic::new("sat")?);

    declare!(p: u8, q: u8);
    let factors = smt!(1 < p < q && (p as u16) * (q as u16) == 60491);
    let between = smt!(<m: Int, n: Int> m < n && n < m + 1);
    let by_theory = Tactic::cond(
        Probe::new("is-qfbv")?,
        as_circuit.clone(),
        Tactic::new("smt")?,
    );

    for (name, tactic) in [("as a circuit", as_circuit), ("by theory", by_theory)] {
        let mut solver = Solver::from_tactic(&tactic)?;
        println!(
            "{name}: an integer between m and m + 1: {}",
            solver.check_assuming(&[&between])?
        );
        solver.assert(&factors)?;
        let model = solver.solve()?.expect("60491 is not prime");
        let [p, q]: [u8; 2] = model.get(&[&p, &q])?;
        println!("{name}: 60491 = {p} * {q}");
    }
    Ok(())
}
