use z3_dsl::prelude::*;

fn main() {
    let _ = smt!(<x: Int> if x { 1 } else { 2 });
}
