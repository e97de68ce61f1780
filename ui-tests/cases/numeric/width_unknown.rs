use z3_dsl::prelude::*;

fn main() {
    declare!(a: u8, b: u8);
    let _ = smt!(concat(a, b) as Int);
}
