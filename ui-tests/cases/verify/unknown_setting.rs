use z3_dsl_verify::property;

#[property(unwind = 10)]
fn holds(n: u8) {
    assert!(n <= u8::MAX);
}

fn main() {}
