use z3_dsl_verify::symbolic;

#[symbolic]
fn first(n: u8) -> u8 {
    let items = vec![n, 2];
    items[0]
}

#[symbolic]
fn caller(n: u8) -> u8 {
    first(n)
}

fn main() {}
