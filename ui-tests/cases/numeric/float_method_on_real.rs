use z3_dsl::prelude::*;

fn main() {
    declare!(r: Real);
    let _ = smt!(r.is_nan());
}
