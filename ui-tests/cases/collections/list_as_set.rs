use z3_dsl::prelude::*;

fn main() {
    declare!(k: Set<Int>);
    let _ = smt!(k == [1, 2]);
}
