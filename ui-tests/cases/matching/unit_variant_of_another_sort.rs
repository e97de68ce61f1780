use z3_dsl::prelude::*;

#[derive(Z3Enum)]
enum Color {
    Red,
    Green,
}

#[derive(Z3Enum)]
enum Size {
    Small,
}

fn main() {
    declare!(color: Color);
    let _ = smt!(match color {
        Color::Red => 0,
        Size::Small => 1,
    });
}
