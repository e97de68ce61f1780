use z3_dsl::prelude::*;

fn main() {
    let edge = (1, 2, 3);
    let _ = smt!({ let (from, to) = edge; from < to });
}
