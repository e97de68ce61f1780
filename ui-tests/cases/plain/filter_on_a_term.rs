use z3_dsl::prelude::*;

fn main() {
    declare!(on: [Bool; 3], x: Int);
    let _ = smt!(or(for flag in &on { if flag { x > 0 } }));
}
