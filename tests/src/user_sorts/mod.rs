//! Rust types as sorts.

mod declaring;
mod hygiene;
mod matching;
mod registered;
mod round_trip;
mod terms;

use z3_dsl::prelude::*;

#[derive(Z3Tuple, Debug, Clone, PartialEq)]
struct Person {
    age: u8,
    name: String,
}

#[derive(Z3Enum, Debug, Clone, Copy, PartialEq)]
enum Color {
    Red,
    Green = 5,
    Blue,
}

#[derive(Z3Datatype, Debug, Clone, PartialEq)]
enum Shape {
    Dot,
    Circle(u8),
    Rectangle { width: u8, height: u8 },
}

#[derive(Z3Datatype, Debug, Clone, PartialEq)]
enum Tree<T> {
    Leaf,
    Node(Box<Self>, T, Box<Tree<T>>),
}

fn person(age: u8, name: &str) -> Person {
    Person {
        age,
        name: name.to_owned(),
    }
}

/// The message that `work` panics with.
fn refusal<T>(work: impl FnOnce() -> T + std::panic::UnwindSafe) -> String {
    let payload = std::panic::catch_unwind(work).err().expect("it is refused");
    *payload.downcast::<String>().unwrap()
}
