use generate::{Generate, Generator};
use z3_dsl::prelude::*;

#[derive(Generate)]
struct Packet {
    #[generate(len = 0..=32)]
    name: String,
    #[generate(len = 1..=255)]
    body: Vec<u8>,
    flags: u8,
    extra: Option<u8>,
}

fn main() {
    let _ = Generator::<Packet>::new(1, |p| smt!(p.name[0] == 1));
}
