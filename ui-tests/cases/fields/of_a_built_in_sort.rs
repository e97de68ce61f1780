use z3_dsl::prelude::*;

fn main() {
    let _ = smt!(<s: Str> s.len > 1);
}
