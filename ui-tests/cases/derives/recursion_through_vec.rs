use z3_dsl::prelude::*;

#[derive(Z3Datatype)]
enum Json {
    Null,
    List(Vec<Json>),
}

fn main() {}
