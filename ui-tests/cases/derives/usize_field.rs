use z3_dsl::prelude::*;

#[derive(Z3Datatype)]
enum Slot {
    Empty,
    Full(usize),
}

fn main() {}
