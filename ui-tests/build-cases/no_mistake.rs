use z3_dsl::prelude::*;

fn main() {
    declare!(byte: u8);
    assert!(prove(smt!(byte <= 255)).unwrap().is_proved());
}
