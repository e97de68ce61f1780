use z3_dsl_verify::symbolic;

#[symbolic]
fn first(items: &[u8]) -> u8 {
    unsafe { *items.get_unchecked(0) }
}

fn main() {}
