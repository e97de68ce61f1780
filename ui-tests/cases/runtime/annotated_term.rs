use z3_dsl::prelude::*;

fn main() {
    declare!(x: Int);
    let _: Term<Bool> = smt!(x + 1);
}
