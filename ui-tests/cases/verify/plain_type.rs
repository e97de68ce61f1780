use z3_dsl_verify::symbolic;

struct Point {
    x: u8,
}

#[symbolic]
fn across(point: Point) -> u8 {
    point.x
}

fn main() {}
