use z3_dsl_verify::symbolic;

macro_rules! double {
    ($n:expr) => {
        $n * 2
    };
}

#[symbolic]
fn quadruple(n: u8) -> u8 {
    2 * double!(n)
}

fn main() {}
