use z3_dsl::prelude::*;

fn main() {
    declare!(x: Innt);
    let _ = smt!(x > 0);
}
