//! Small formulas of logic, integers and user sorts whose answers are known.

use z3_dsl::prelude::*;

use crate::support::{model_of, status_of};

#[test]
pub(crate) fn logic_and_integers() {
    declare!(p: Bool, q: Bool, a: Int, b: Int);
    assert_eq!(model_of(smt!(p && a >= 5)).get(&p), Ok(true));
    assert_eq!(status_of(smt!(p && !p)), Status::Unsat);
    assert_eq!(model_of(smt!(a + b == 10)).get(&smt!(a + b)), Ok(10));
    assert_eq!(
        model_of(smt!(xor(p, q) && a > b > 0)).get(&smt!(p == q)),
        Ok(false)
    );

    let mut solver = Solver::new();
    solver.assert(smt!(p && a >= 5)).unwrap();
    solver.assert(smt!(!p)).unwrap();
    assert_eq!(solver.check(), Ok(Status::Unsat));
}

#[test]
pub(crate) fn quantifiers() {
    declare!(p: Bool, n: Int);
    assert_eq!(status_of(smt!(exists(|q: Bool| p == q))), Status::Sat);
    assert_eq!(status_of(smt!(forall(|q: Bool| p == q))), Status::Unsat);
    assert_eq!(model_of(smt!(forall(|a: Int| n * a == a))).get(&n), Ok(1));
}

#[test]
pub(crate) fn user_sorts() {
    register_tuple_sort!(Entry {
        number: Int,
        flag: Bool
    });
    register_enum_sort!(Letter { A, B, C });
    declare!(entry: Entry, letter: Letter);
    let expected = Entry {
        number: 5.into(),
        flag: true,
    };
    assert_eq!(
        model_of(smt!(entry.number == 5 && entry.flag)).get(&entry),
        Ok(expected)
    );
    assert_eq!(
        model_of(smt!(letter == Letter::A)).get(&letter),
        Ok(Letter::A)
    );
}
