use z3_dsl::prelude::*;

fn main() {
    declare!(x: int, y: Int);
    let _ = smt!(x > y);
}
