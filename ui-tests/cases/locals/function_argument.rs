use z3_dsl::prelude::*;

fn main() {
    declare!(f: fn(Int) -> Int, b: Bool);
    let _ = smt!(f(b) > 0);
}
