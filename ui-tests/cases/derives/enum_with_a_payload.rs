use z3_dsl::prelude::*;

#[derive(Z3Enum)]
enum Shape {
    Dot,
    Circle(u8),
}

fn main() {}
