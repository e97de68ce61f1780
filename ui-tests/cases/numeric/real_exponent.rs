use z3_dsl::prelude::*;

fn main() {
    declare!(n: Int);
    let _ = smt!(n.pow(0.5));
}
