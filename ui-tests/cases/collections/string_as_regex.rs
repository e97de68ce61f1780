use z3_dsl::prelude::*;

fn main() {
    let _ = smt!(<s: Str> s.in_re("a*"));
}
