use z3_dsl::prelude::*;

fn main() {
    declare!(v: BitVec<0>);
    let _ = smt!(v == v);
}
