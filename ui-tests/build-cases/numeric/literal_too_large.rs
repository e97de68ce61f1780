use z3_dsl::prelude::*;

fn main() {
    declare!(a: u8);
    let _ = smt!(a == 256);
}
