use z3_dsl::prelude::*;

#[derive(Z3Tuple)]
enum Color {
    Red,
}

fn main() {
    declare!(c: Color);
    let _ = smt!(c == Color::Red);
}
