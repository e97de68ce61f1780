use z3_dsl::prelude::*;

fn main() {
    declare!(a: u8, b: u32);
    let _ = smt!(zero_extend::<8>(a) == b);
}
