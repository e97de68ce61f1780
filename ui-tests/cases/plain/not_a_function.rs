use z3_dsl::prelude::*;

fn main() {
    declare!(x, y: Int);
    let _ = smt!(x(y + 1) > 1);
}
