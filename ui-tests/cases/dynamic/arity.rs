use z3_dsl::prelude::*;

fn main() {
    let a = DynTerm::var("a", &DynSort::int());
    let _ = smt_dyn!(div(a) == 1);
}
