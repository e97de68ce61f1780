use z3_dsl::prelude::*;

fn main() {
    declare!(x: Int, b: Bool);
    let _ = smt!((and b (> x 0)));
}
