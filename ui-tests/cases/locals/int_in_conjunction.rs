use z3_dsl::prelude::*;

fn main() {
    declare!(x: Int, b: Bool);
    let _ = smt!(b && x + 1);
}
