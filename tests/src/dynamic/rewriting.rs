//! Simplifying and substituting.

use z3_dsl::prelude::*;

use super::message;
use crate::support::assert_valid;

#[test]
fn simplifying_folds_constants() {
    declare!(p: Bool, v: u8);
    assert_eq!(smt!(p && 1 < 2).simplify(), p);
    assert_eq!(
        DynTerm::from(smt!(v & 0)).simplify(),
        DynTerm::bit_vec(0, 8).unwrap()
    );
}

#[test]
fn substitution_is_simultaneous_and_takes_any_subterm() {
    declare!(x: Int, y: Int, p: Bool, q: Bool);
    let formula = smt!(p ==> x + 1 < y);
    let swapped = formula.substitute(&(&x, &y, &p), &(&y, &x, &q));
    assert_eq!(swapped.unwrap(), smt!(q ==> y + 1 < x));
    assert_eq!(
        formula.substitute(&smt!(x + 1), &y).unwrap(),
        smt!(p ==> y < y)
    );
}

#[test]
fn substitution_neither_captures_nor_touches_bound_variables() {
    declare!(x: Int, y: Int);
    let has_larger = smt!(exists(|x: Int| x > y));
    assert_valid(has_larger.substitute(&y, &x).unwrap());
    assert_eq!(has_larger.substitute(&x, &y).unwrap(), has_larger);
}

#[test]
fn substitution_reaches_what_a_recursive_function_mentions() {
    declare!(step: Int);
    define!(
        fn total(n: Int) -> Int {
            if n <= 0 { 0 } else { step + total(n - 1) }
        }
    );
    assert_valid(smt!(total(3) == 15).substitute(&step, &smt!(5)).unwrap());
}

#[test]
fn replacements_must_match() {
    declare!(x: Int, y: Int);
    assert!(x.substitute(&vec![&x, &y], &vec![&y]).is_err());
    assert_eq!(
        message(x.substitute(&[&x, &x], &[&y, &x])),
        "`x` has two replacements"
    );
    let x = DynTerm::from(x);
    assert_eq!(
        message(x.substitute(&x, &DynTerm::bool(true))),
        "the replacement of `x` must have sort `Int`, found `Bool`"
    );
}
