use z3_dsl::prelude::*;

fn main() {
    declare!(x: f32);
    let _ = smt!(x == 16_777_217);
}
