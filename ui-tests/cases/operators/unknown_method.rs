use z3_dsl::prelude::*;

fn main() {
    let _ = smt!(<x: Int> x.abss() > 0);
}
