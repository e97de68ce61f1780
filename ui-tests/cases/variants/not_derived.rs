use z3_dsl::prelude::*;

enum Shape {
    Circle(u8),
}

fn main() {
    let _ = smt!(Shape::Circle(1));
}
