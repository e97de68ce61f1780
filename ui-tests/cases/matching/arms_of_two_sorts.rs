use z3_dsl::prelude::*;

#[derive(Z3Enum)]
enum Color {
    Red,
    Green,
    Blue,
}

fn main() {
    declare!(c: Color, n: Int, a: Bool);
    let _ = smt!(match c {
        Color::Red => n,
        _ => a,
    });
}
