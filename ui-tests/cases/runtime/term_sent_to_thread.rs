use z3_dsl::prelude::*;

fn main() {
    declare!(x: Int);
    std::thread::spawn(move || drop(x));
}
