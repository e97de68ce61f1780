use z3_dsl::prelude::*;

fn main() {
    declare!(a: Bool, b: Bool);
    let _ = smt!(a => b);
}
