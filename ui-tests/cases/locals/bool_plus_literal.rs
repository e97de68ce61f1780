use z3_dsl::prelude::*;

fn main() {
    declare!(b: Bool);
    let _ = smt!(b + 1 > 0);
}
