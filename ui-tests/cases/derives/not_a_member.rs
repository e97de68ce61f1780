use z3_dsl::prelude::*;

register_enum_sort!(Square { 1, 2, 3 });

fn main() {
    declare!(square: Square);
    let _ = smt!(square == 10);
}
