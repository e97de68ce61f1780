use z3_dsl::prelude::*;

fn main() {
    declare!(x: f32);
    let k: f64 = 0.1;
    let _ = smt!(x < k);
}
