use z3_dsl_verify::symbolic;

#[symbolic]
fn wave(x: f64) -> f64 {
    x.sin() + 1.0
}

fn main() {}
