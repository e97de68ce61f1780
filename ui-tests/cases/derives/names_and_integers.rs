use z3_dsl::prelude::*;

register_enum_sort!(Card { 9, 10, Jack });

fn main() {}
