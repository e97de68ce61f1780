use z3_dsl::prelude::*;

fn main() {
    let _ = smt!(<a: u8> a == 256);
}
