use z3_dsl::prelude::*;

fn main() {
    declare!(o: Option<Int>);
    let _ = smt!(match o {
        None => 0,
    });
}
