use z3_dsl::prelude::*;

fn main() {
    let _ = smt!(<x: Int, b: Bool> x + b > 0);
}
