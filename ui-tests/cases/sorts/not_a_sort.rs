use z3_dsl::prelude::*;

fn main() {
    declare!(x: std::time::Duration);
    let _ = smt!(x > 0);
}
