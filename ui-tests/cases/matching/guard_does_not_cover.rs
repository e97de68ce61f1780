use z3_dsl::prelude::*;

#[derive(Z3Enum)]
enum Color {
    Red,
    Green,
    Blue,
}

fn main() {
    declare!(c: Color, a: Bool);
    let _ = smt!(match c {
        Color::Red | Color::Green => 0,
        Color::Blue if a => 1,
    });
}
