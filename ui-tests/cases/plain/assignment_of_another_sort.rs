use z3_dsl::prelude::*;

fn main() {
    declare!(byte: u8);
    let _ = smt!({ let mut total = 0; total += byte; total });
}
