use z3_dsl_verify::symbolic;

fn double(n: u8) -> u8 {
    n * 2
}

#[symbolic]
fn quadruple(n: u8) -> u8 {
    2 * double(n)
}

fn main() {}
