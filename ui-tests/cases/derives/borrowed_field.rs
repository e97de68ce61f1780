use z3_dsl::prelude::*;

#[derive(Z3Tuple)]
struct Job<'a> {
    name: &'a str,
}

fn main() {}
