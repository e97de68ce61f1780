use z3_dsl::prelude::*;

fn main() {
    declare!(cells: [Int; 3]);
    let _ = smt!(and(for c in &cells { c + 1 }));
}
