use z3_dsl::prelude::*;

fn main() {
    declare!(x: Int);
    let double = |n: u32| 2 * n;
    let _ = smt!(double(x + 1) > 1);
}
