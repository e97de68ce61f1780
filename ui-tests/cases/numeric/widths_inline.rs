use z3_dsl::prelude::*;

fn main() {
    let _ = smt!(<a: u8, b: u16> a + b);
}
