use z3_dsl_verify::symbolic;

#[symbolic]
fn widen(n: u8) -> u32 {
    n
}

fn main() {}
