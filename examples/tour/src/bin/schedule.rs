//! Soft constraints: a schedule that keeps all rules and as many wishes as it can.

use z3_dsl::prelude::*;

fn main() -> z3_dsl::Result<()> {
    const TALKS: [&str; 4] = ["keynote", "parsing", "types", "testing"];
    let hours = TALKS.map(var::<Int>);
    let [keynote, parsing, types, testing] = &hours;

    let mut optimizer = Optimizer::new();
    optimizer.assert(smt!(and(for hour in &hours {
        9 <= hour <= 16 && hour != 12
    })))?;
    optimizer.assert(smt!(distinct(..hours) && parsing < types))?;

    let wishes = [
        ("the keynote opens the day", smt!(keynote == 9), 5),
        ("types is in the morning", smt!(types < 12), 3),
        ("testing is in the morning", smt!(testing < 12), 2),
        ("testing comes before parsing", smt!(testing < parsing), 4),
    ];
    for (_, wish, weight) in &wishes {
        optimizer.assert_soft(wish, *weight)?;
    }
    // This comes after the wishes, so it only chooses among the schedules that are best for them.
    let end = optimizer.minimize(smt!(keynote.max(types).max(testing)))?;

    let model = optimizer.solve()?.expect("the rules can be kept");
    let mut plan: Vec<_> = model
        .get::<[u8; 4]>(&hours)?
        .into_iter()
        .zip(TALKS)
        .collect();
    plan.sort_unstable();
    for (hour, talk) in plan {
        println!("{hour:2}:00 {talk}");
    }
    for (text, wish, weight) in &wishes {
        if !model.get::<bool>(wish)? {
            println!("given up, at a cost of {weight}: {text}");
        }
    }
    println!(
        "the last talk starts at {:?}",
        optimizer.optimum::<u8>(&end)?
    );
    Ok(())
}
