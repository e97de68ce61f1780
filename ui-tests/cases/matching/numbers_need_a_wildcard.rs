use z3_dsl::prelude::*;

fn main() {
    declare!(n: Int);
    let _ = smt!(match n {
        0 => true,
        1 => false,
    });
}
