//! Packing a rucksack, with weighted sums of Booleans.

use z3_dsl::prelude::*;

/// Name, grams and worth.
const ITEMS: [(&str, u32, u32); 6] = [
    ("tent", 2400, 9),
    ("stove", 900, 5),
    ("camera", 1300, 6),
    ("book", 600, 2),
    ("rope", 1700, 4),
    ("chair", 1100, 3),
];

fn main() -> z3_dsl::Result<()> {
    let packed = ITEMS.map(|(name, ..)| var::<Bool>(name));
    let items = || ITEMS.iter().zip(&packed);
    let grams = smt!(sum(for ((_, grams, _), take) in items() {
        grams * (take as Int)
    }));
    let worth = smt!(sum(for ((.., worth), take) in items() {
        worth * (take as Int)
    }));

    let mut solver = Solver::new();
    solver.assert(smt!(pble(grams, 5300) && at_most::<3>(..packed)))?;
    let mut best = None;
    while let Some(model) = solver.solve()? {
        let reached: u32 = model.get(&worth)?;
        solver.assert(smt!(pbge(worth, reached + 1)))?;
        best = Some(model);
    }

    let best = best.expect("an empty rucksack fits");
    for ((name, ..), take) in items() {
        if best.get(take)? {
            println!("take the {name}");
        }
    }
    let [grams, worth] = best.get::<[u32; 2]>(&[grams, worth])?;
    println!("{grams} g, worth {worth}");
    Ok(())
}
