use z3_dsl::prelude::*;

fn main() {
    declare!(s: Str);
    let _ = smt!(s.star());
}
