use z3_dsl::prelude::*;

fn main() {
    let _: TermOf<u32> = smt!(u32::MAX);
}
