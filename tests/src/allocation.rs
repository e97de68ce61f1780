//! The hot path does not allocate.

use z3_dsl::prelude::*;

#[test]
fn a_fixed_number_of_operands_needs_no_heap() {
    declare!(b: Bool, xs: [Int; 4], f: fn(Int) -> Int);
    let build = |x: &Term<Int>, y: &Term<Int>, k: i64| {
        let constant = smt!(<z: Int> z > 0);
        smt!(<w: Int> b && constant && 0 <= x <= 255 && 2 * x + y - w >= k && distinct(x, y, f(k)) && max(x, y) != 7)
    };
    drop(build(&xs[0], &xs[1], 0));
    let counted = allocation_counter::measure(|| {
        for k in 1..100_u8 {
            drop(build(
                &xs[usize::from(k % 4)],
                &xs[usize::from(k % 3)],
                k.into(),
            ));
        }
    });
    assert_eq!(counted.count_total, 0);
}
