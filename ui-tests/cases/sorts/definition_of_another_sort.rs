use z3_dsl::prelude::*;

fn main() {
    define!(fn positive(n: Int) -> Int { n > 0 });
    let _ = smt!(positive(1));
}
