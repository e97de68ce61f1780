use z3_dsl::prelude::*;

fn main() {
    declare!(a: i32, b: u32);
    let _ = smt!(a < b);
}
