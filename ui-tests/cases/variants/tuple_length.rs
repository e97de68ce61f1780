use z3_dsl::prelude::*;

fn main() {
    declare!(t: (Int, Int));
    let _ = smt!(t == (1, 2, 3));
}
