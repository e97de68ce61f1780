use z3_dsl::prelude::*;

#[derive(Z3Datatype)]
enum Shape {
    Dot,
    Circle(u8),
    Rectangle { width: u8, height: u8 },
}

fn main() {
    use Shape::Circle as Round;
    let _ = smt!(Round(1));
}
