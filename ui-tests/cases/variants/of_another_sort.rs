use z3_dsl::prelude::*;

#[derive(Z3Datatype)]
enum Shape {
    Dot,
    Circle(u8),
    Rectangle { width: u8, height: u8 },
}

#[derive(Z3Enum)]
enum Color {
    Red,
    Green,
    Blue,
}

fn main() {
    declare!(s: Shape);
    let _ = smt!(s == Color::Red);
}
