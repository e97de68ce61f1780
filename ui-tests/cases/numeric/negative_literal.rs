use z3_dsl::prelude::*;

fn main() {
    let _ = smt!(<a: BitVec<12>> a > -1);
}
