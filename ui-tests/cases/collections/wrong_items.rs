use z3_dsl::prelude::*;

fn main() {
    declare!(p: Seq<Int>);
    let flags = vec![true];
    let _ = smt!(p == flags);
}
