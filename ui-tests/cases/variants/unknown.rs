use z3_dsl::prelude::*;

#[derive(Z3Enum)]
enum Color {
    Red,
    Green,
    Blue,
}

fn main() {
    declare!(c: Color);
    let _ = smt!(c == Color::Gren);
}
