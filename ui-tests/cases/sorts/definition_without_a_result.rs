use z3_dsl::prelude::*;

fn main() {
    define!(fn double(n: Int) { 2 * n });
    let _ = smt!(double(1));
}
