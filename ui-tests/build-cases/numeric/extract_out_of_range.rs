use z3_dsl::prelude::*;

fn main() {
    declare!(a: u8);
    let _ = smt!(extract::<8, 1>(a));
}
