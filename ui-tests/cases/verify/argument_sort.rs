use z3_dsl::prelude::*;
use z3_dsl_verify::symbolic;

#[symbolic]
fn double(n: u8) -> u8 {
    n * 2
}

fn main() {
    declare!(n: u16);
    let _ = double::symbolic(&n);
}
