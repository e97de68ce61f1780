use z3_dsl::prelude::*;

fn main() {
    declare!(x: Int, y);
    let _ = smt!(x > y);
}
