use z3_dsl::prelude::*;

fn main() {
    let _ = smt!([1, "two"]);
}
