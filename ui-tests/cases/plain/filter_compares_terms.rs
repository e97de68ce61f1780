use z3_dsl::prelude::*;

fn main() {
    declare!(cells: [Int; 3], x: Int);
    let _ = smt!(or(for cell in &cells { if *cell == x { x > 0 } }));
}
