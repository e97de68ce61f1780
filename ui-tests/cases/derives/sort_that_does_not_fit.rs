use z3_dsl::prelude::*;

#[derive(Z3Tuple)]
struct Job {
    #[z3(sort = Int)]
    name: String,
}

fn main() {}
