use z3_dsl::prelude::*;

fn main() {
    declare!(x: Int);
    let _ = smt!(x.square() > 1);
}
