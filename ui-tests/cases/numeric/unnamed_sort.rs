use z3_dsl::prelude::*;

fn main() {
    declare!(word: u32);
    let mask = smt!(u32::MAX);
    let _ = smt!(word & mask == 0);
}
