use z3_dsl::prelude::*;

fn read(model: &Model, x: &Term<Int>) -> bool {
    model.get::<bool>(x).unwrap()
}

fn main() {
    let _ = read;
}
