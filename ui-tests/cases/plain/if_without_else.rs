use z3_dsl::prelude::*;

fn main() {
    declare!(a, b: Bool);
    let _ = smt!(or(if a { b }, !b));
}
