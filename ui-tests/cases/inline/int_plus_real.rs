use z3_dsl::prelude::*;

fn main() {
    let _ = smt!(<n: Int, r: Real> n + r > 0);
}
