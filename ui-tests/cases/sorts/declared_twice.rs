use z3_dsl::prelude::*;

fn main() {
    let _ = smt!(<x: Int, x: Bool> x > 0);
}
