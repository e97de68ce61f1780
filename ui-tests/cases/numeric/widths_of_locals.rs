use z3_dsl::prelude::*;

fn main() {
    declare!(a: u8, b: u16);
    let _ = smt!(a + b);
}
