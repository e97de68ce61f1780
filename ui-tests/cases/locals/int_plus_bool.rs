use z3_dsl::prelude::*;

fn main() {
    declare!(x: Int, b: Bool);
    let _ = smt!(x + b > 0);
}
