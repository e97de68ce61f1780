use z3_dsl::prelude::*;

fn main() {
    declare!(x: Int, b: Bool);
    let _ = smt!(if b { x } else { b });
}
