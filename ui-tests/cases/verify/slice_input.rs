use z3_dsl_verify::property;

#[property]
fn is_short(items: &[u8]) {
    assert!(items.len() < 10);
}

fn main() {}
