use z3_dsl::prelude::*;

#[derive(Z3Enum)]
enum Color {
    Red,
    Green,
    Blue,
}

fn main() {
    declare!(c: Color);
    let _ = smt!(match c {
        Color::Red | Color::Blue => 0,
        Color::Gren => 1,
    });
}
