use z3_dsl::prelude::*;

#[derive(Z3Datatype)]
enum Shape {
    Dot,
    Circle(u8),
    Rectangle { width: u8, height: u8 },
}

fn main() {
    declare!(s: Shape);
    let _ = smt!(match s {
        Shape::Dot => 0,
        Shape::Circle(r) => r,
    });
}
