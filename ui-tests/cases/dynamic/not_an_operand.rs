use z3_dsl::prelude::*;

fn main() {
    let a = DynTerm::var("a", &DynSort::int());
    let limit = Some(3);
    let _ = smt_dyn!(a < limit);
}
