use z3_dsl_verify::symbolic;

#[symbolic]
fn total(items: Vec<u8>) -> u8 {
    items.iter().sum()
}

fn main() {}
