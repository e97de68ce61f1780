use z3_dsl::prelude::*;

fn main() {
    declare!(f: fn(Int) -> Int);
    let _ = smt!(f(1, 2) > 0);
}
