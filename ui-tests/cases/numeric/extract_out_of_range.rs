use z3_dsl::prelude::*;

fn main() {
    let _ = smt!(<a: u8> extract::<8, 1>(a));
}
