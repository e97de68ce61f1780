use z3_dsl::prelude::*;

fn main() {
    declare!(x: Int);
    let _ = Solver::new().assert(smt!(x + 1));
}
