use z3_dsl::prelude::*;

#[derive(Z3Enum)]
enum Never {}

fn main() {}
