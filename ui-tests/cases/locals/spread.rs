use z3_dsl::prelude::*;

fn main() {
    declare!(cells: [Int; 3], r: Real);
    let _ = smt!(distinct(r, ..cells));
}
