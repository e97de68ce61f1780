use z3_dsl::prelude::*;

struct Point {
    x: u8,
    y: u8,
}

fn main() {
    let _ = smt!(Point { x: 1, y: 2 });
}
