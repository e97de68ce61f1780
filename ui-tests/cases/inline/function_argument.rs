use z3_dsl::prelude::*;

fn main() {
    let _ = smt!(<f: fn(Int) -> Int, b: Bool> f(b) > 0);
}
