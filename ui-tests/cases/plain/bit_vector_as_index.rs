use z3_dsl::prelude::*;

fn main() {
    declare!(i: u8);
    let table = [1, 2];
    let _ = smt!(table[i] > 1);
}
