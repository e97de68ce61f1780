use z3_dsl_verify::symbolic;

#[symbolic]
struct Meters(u32);

impl Meters {
    fn abs(&self) -> u32 {
        self.0
    }
}

#[symbolic]
fn half(length: Meters) -> u32 {
    length.abs() / 2
}

fn main() {}
