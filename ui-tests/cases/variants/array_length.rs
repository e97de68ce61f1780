use z3_dsl::prelude::*;

fn main() {
    let code = var::<[u8; 2]>("code");
    let _ = smt!(code == [1, 2, 3]);
}
