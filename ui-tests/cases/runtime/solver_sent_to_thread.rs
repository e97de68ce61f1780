use z3_dsl::prelude::*;

fn main() {
    let mut solver = Solver::new();
    std::thread::spawn(move || solver.check());
}
