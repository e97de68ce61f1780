use z3_dsl::prelude::*;

fn main() {
    declare!(x: Int, y: Int);
    let _ = smt!(distnct(x, y));
}
