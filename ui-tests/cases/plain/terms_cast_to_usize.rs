use z3_dsl::prelude::*;

fn main() {
    declare!(x, y: Int);
    let _ = smt!((x == y) as usize + 1 > x);
}
