use z3_dsl::prelude::*;

fn main() {
    declare!(a: u8);
    let k: u16 = 3;
    let _ = smt!(a + k);
}
