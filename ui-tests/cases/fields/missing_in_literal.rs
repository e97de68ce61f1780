use z3_dsl::prelude::*;

#[derive(Z3Tuple)]
struct Person {
    age: u8,
    name: String,
}

fn main() {
    let _ = smt!(Person { age: 3 });
}
