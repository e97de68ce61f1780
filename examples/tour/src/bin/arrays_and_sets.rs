//! Checks a swap in memory with an array, and works out a role's rights with sets.

use std::collections::BTreeSet;

use z3_dsl::prelude::*;

fn main() -> z3_dsl::Result<()> {
    declare!(memory: Array<u32, u8>, p: u32, q: u32);
    let swapped = smt!({
        let m = memory.store(p, memory[p] ^ memory[q]);
        let m = m.store(q, m[p] ^ m[q]);
        m.store(p, m[p] ^ m[q])
    });
    let works = smt!(swapped[p] == memory[q] && swapped[q] == memory[p]);
    println!("the xor swap always works: {}", prove(&works)?.is_proved());
    let apart = prove(smt!(p != q ==> works))?;
    println!("it works on two addresses: {}", apart.is_proved());

    declare!(editor: Set<Str>);
    let all = BTreeSet::from(["delete", "publish", "read", "write"]);
    let mut solver = Solver::new();
    solver.assert(smt!(editor.union(set::of("delete", "publish")) == all))?;
    solver.assert(smt!(
        editor.contains("publish") != editor.contains("delete")
    ))?;
    solver.assert(smt!(editor.contains("delete") ==> !editor.contains("write")))?;
    if let Some(model) = solver.solve()? {
        let rights: BTreeSet<String> = model.get(&editor)?;
        println!("an editor may {rights:?}");
    }
    Ok(())
}
