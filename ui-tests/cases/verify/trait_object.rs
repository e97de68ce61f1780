use z3_dsl_verify::symbolic;

#[symbolic]
fn apply(change: &dyn Fn(u8) -> u8) -> u8 {
    change(1)
}

fn main() {}
