use z3_dsl::prelude::*;

fn main() {
    let _ = smt!("\u{E0001}");
}
