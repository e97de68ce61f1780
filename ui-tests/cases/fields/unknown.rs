use z3_dsl::prelude::*;

#[derive(Z3Tuple)]
struct Person {
    age: u8,
    name: String,
}

fn main() {
    declare!(p: Person);
    let _ = smt!(p.agee > 1);
}
