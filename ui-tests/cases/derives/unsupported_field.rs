use z3_dsl::prelude::*;

#[derive(Z3Tuple)]
struct Job {
    id: u8,
    length: std::time::Duration,
}

fn main() {}
