use z3_dsl::prelude::*;

fn main() {
    let double = |n: i32| 2 * n;
    let _ = smt!(<x: Int> x == double(2));
}
