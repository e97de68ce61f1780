use z3_dsl::prelude::*;

fn main() {
    declare!(on: [Bool; 3]);
    let need = 2;
    let _ = smt!(exactly::<need>(..on));
}
