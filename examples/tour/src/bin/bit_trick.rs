//! Bit tricks, proved for every 32-bit value, and one that is wrong for a single value.

use z3_dsl::prelude::*;

fn main() -> z3_dsl::Result<()> {
    declare!(a: i32, b: i32);
    let sign = smt!(a >> 31);
    let claims = [
        (
            "a & -a is the lowest set bit",
            smt!(a != 0 ==> a & -a == 1 << a.trailing_zeros() as i32),
        ),
        (
            "(a & b) + ((a ^ b) >> 1) is the average, without overflow",
            smt!(((a & b) + ((a ^ b) >> 1)) as i64 == (a as i64 + b as i64) >> 1),
        ),
        (
            "(a ^ sign) - sign is never negative",
            smt!((a ^ sign) - sign >= 0),
        ),
    ];
    for (name, claim) in claims {
        match prove(claim)? {
            Verdict::Proved => println!("{name}: proved"),
            Verdict::Refuted(model) => println!("{name}: false for {}", model.get::<i32>(&a)?),
        }
    }
    Ok(())
}
