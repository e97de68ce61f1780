use z3_dsl::prelude::*;

fn main() {
    declare!(x: Int);
    let _ = smt!({ x += 1; x > 0 });
}
