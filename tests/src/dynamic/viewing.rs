//! Taking terms apart.

use z3_dsl::prelude::*;
use z3_dsl::{Binder, FuncKind, View};

use super::{deep, imported};
use crate::support::assert_valid;

#[test]
fn operators_have_their_standard_names_on_every_z3() {
    declare!(p: Bool, v: u8, n: Int);
    let operator = |term: DynTerm| term.operator().unwrap();
    assert_eq!(operator(smt!(if p { 1 } else { n }).into()), "ite");
    assert_eq!(operator(smt!(v as Int).into()), "bv2nat");
    assert_eq!(operator(smt!(n as u8).into()), "int2bv");
    assert_eq!(DynTerm::from(&n).operator(), None);
    assert_eq!(DynTerm::int(1).operator(), None);
    let bits = DynTerm::apply_indexed("extract", &[5, 2], [DynTerm::from(&v)]).unwrap();
    let expected = View::Operation {
        operator: "extract".to_owned(),
        indices: vec![5, 2],
        operands: vec![v.into()],
    };
    assert_eq!(bits.view(), expected);
}

#[test]
fn a_users_name_is_never_taken_for_an_operator() {
    let (plus, truth) = (var::<fn(Int) -> Int>("+"), var::<Bool>("true"));
    assert!(matches!(
        DynTerm::from(smt!(plus(1))).view(),
        View::Call { .. }
    ));
    assert_eq!(
        DynTerm::from(truth).view(),
        View::Variable("true".to_owned())
    );
}

#[test]
fn a_binder_opens_with_fresh_variables() {
    let solver = imported(
        "(declare-fun f (Int Bool) Int) (declare-const i Int)
         (assert (forall ((i Int) (b Bool)) (! (exists ((j Int)) (< i j (f i b))) :pattern ((f i b)))))",
    );
    let original = solver.assertions().remove(0);
    let View::Binding {
        binder,
        variables,
        patterns,
        body,
    } = DynTerm::from(&original).view()
    else {
        panic!("it is a quantifier");
    };
    assert_eq!(binder, Binder::Forall);
    assert_eq!(variables[1].sort(), DynSort::bool());
    assert_ne!(variables[0], DynTerm::var("i", &DynSort::int()));
    assert_eq!(patterns[0][0].operands(), variables);
    assert_eq!(body.variables(), variables);
    let rebuilt = DynTerm::bind(binder, &variables, &patterns, &body).unwrap();
    let rebuilt = rebuilt.cast::<Bool>().unwrap();
    assert_valid(smt!(rebuilt == original));
}

#[test]
fn a_recursive_function_shows_its_body() {
    define!(
        fn fact(n: Int) -> Int {
            if n <= 0 { 1 } else { n * fact(n - 1) }
        }
    );
    let View::Call { function, .. } = DynTerm::from(smt!(fact(3))).view() else {
        panic!("it is a call");
    };
    assert_eq!(function.kind(), FuncKind::Recursive);
    let (parameters, body) = function.definition().unwrap();
    assert_eq!(body.variables(), parameters);
    assert!(DynFunc::try_from(&fact).is_err());
}

#[test]
fn operands_are_replaced_by_others_of_their_sorts() {
    declare!(x: Int, y: Int);
    let less = DynTerm::from(smt!(x < y));
    let swapped = less.with_operands(less.operands().iter().rev()).unwrap();
    assert_eq!(swapped, smt!(y < x).into());
    assert!(
        less.with_operands([DynTerm::int(1), DynTerm::bool(true)])
            .is_err()
    );
    assert!(less.with_operands([DynTerm::int(1)]).is_err());
}

#[test]
fn a_very_deep_term_is_walked_rewritten_and_shown() {
    declare!(x: Int, y: Int);
    let term = deep(100_000, &x);
    let layers = std::iter::successors(Some(DynTerm::from(&term)), |term| term.operands().pop());
    assert_eq!(layers.count(), 100_001);
    let replaced = term.substitute(&x, &smt!(y + 0)).unwrap().simplify();
    assert_eq!(DynTerm::from(replaced).variables(), [y.into()]);
    assert_eq!(term.to_string().matches("next").count(), 100_000);
}
