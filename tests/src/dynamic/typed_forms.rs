//! `smt!` and `DynTerm` build the same terms. `operator_sorts.rs` has a case for each row.

use z3_dsl::prelude::*;

use crate::support::{assert_sort, assert_valid};

/// Checks that each name builds `typed` from the operands, that a snapshot restores it, and that its
/// export can be imported.
#[track_caller]
pub(crate) fn assert_dynamic_form<S: Sort>(
    typed: &Term<S>,
    names: &[&str],
    indices: &[i64],
    operands: &[DynTerm],
) {
    assert_sort(typed);
    assert_eq!(typed.snapshot().unwrap().restore().as_ref(), Ok(typed));
    for name in names {
        let dynamic = match indices {
            [] => DynTerm::apply_as(name, &DynSort::of::<S>(), operands),
            _ => DynTerm::apply_indexed(name, indices, operands),
        };
        assert_eq!(dynamic, Ok(typed.into()), "{name}");
    }
    let mut solver = Solver::new();
    solver.assert(smt!(<result: S> eq(result, typed))).unwrap();
    let script = solver.to_smtlib();
    assert_eq!(Solver::new().assert_smtlib(&script).err(), None, "{script}");
}

#[test]
fn weighted_sums_agree() {
    declare!(a: Bool, b: Bool);
    let flags = [&a, &b].map(DynTerm::from);
    for (bound, first, second) in [(4, 3, 2), (1, 3, -2), (9, 3, 2), (1 << 40, 1 << 40, 5)] {
        let total = smt!(if a { first } else { 0 } + if b { second } else { 0 });
        let indices = [bound, first, second];
        assert_dynamic_form(&smt!(pble(total, bound)), &["pble"], &indices, &flags);
        assert_dynamic_form(&smt!(pbge(total, bound)), &["pbge"], &indices, &flags);
        assert_dynamic_form(&smt!(pbeq(total, bound)), &["pbeq"], &indices, &flags);
    }
}

#[test]
fn edge_cases_agree() {
    declare!(a: Bool, i: Int, u: u8);
    let (flag, number) = ([DynTerm::from(&a)], [DynTerm::from(&i)]);
    assert_dynamic_form(&smt!(divisible::<0>(i)), &["divisible"], &[0], &number);
    assert_valid(smt!(divisible::<0>(i) == (i == 0)));
    assert_dynamic_form(&smt!(at_most::<1>(a)), &["at-most"], &[1], &flag);
    assert_dynamic_form(&smt!(at_least::<2>(a)), &["at-least"], &[2], &flag);
    let operands = [(&u).into(), smt!(11u8).into()];
    let rotated = smt!(u.rotate_left(11u8));
    assert_dynamic_form(&rotated, &["ext_rotate_left"], &[], &operands);
}
