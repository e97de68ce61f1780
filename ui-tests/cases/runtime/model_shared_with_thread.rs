use z3_dsl::prelude::*;

fn main() {
    let model = Solver::new().solve().unwrap().unwrap();
    std::thread::scope(|scope| drop(scope.spawn(|| model.to_string())));
}
