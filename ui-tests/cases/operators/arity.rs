use z3_dsl::prelude::*;

fn main() {
    let _ = smt!(<x: Int> div(x) == 1);
}
