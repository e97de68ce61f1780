use z3_dsl::prelude::*;

fn main() {
    let _ = smt!(<x: Int, b: Bool> if b { x } else { b });
}
