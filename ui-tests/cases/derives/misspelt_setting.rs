use z3_dsl::prelude::*;

#[derive(Z3Tuple)]
struct Job {
    #[z3(srot = Int)]
    id: u8,
}

fn main() {}
