use z3_dsl::prelude::*;

fn main() {
    declare!(ages: Array<Str, Int>, x: Int);
    let _ = smt!(ages[x] > 3);
}
