use z3_dsl::prelude::*;

fn main() {
    let pause = std::time::Duration::ZERO;
    let _ = smt!(<x: Int> x + pause > 0);
}
