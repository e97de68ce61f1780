use z3_dsl::prelude::*;

fn main() {
    struct Task {
        duration: u32,
    }
    declare!(i: Int);
    let tasks = [Task { duration: 3 }];
    let _ = smt!(tasks[i].duration > 1);
}
