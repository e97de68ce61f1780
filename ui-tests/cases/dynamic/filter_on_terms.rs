use z3_dsl::prelude::*;

fn main() {
    let a = DynTerm::var("a", &DynSort::int());
    let all = [a.clone()];
    let _ = smt_dyn!(or(for b in &all { if b == &a { b > 0 } }));
}
