use z3_dsl::prelude::*;

register_enum_sort!(Square { 1, 2, 2 });

fn main() {}
