//! Terms to and from the `z3` crate.

use std::cell::RefCell;

use z3::ast;
use z3_dsl::Error;
use z3_dsl::prelude::*;

use super::message;
use crate::programs::Program;

#[test]
fn each_side_solves_the_others_terms() {
    declare!(x: Int);
    let theirs = ast::Int::new_const("x");
    assert_eq!(Term::<Int>::try_from(&theirs).unwrap(), x);

    let mut ours = Solver::new();
    // The value is the term's last owner.
    ours.assert(Term::<Bool>::try_from((&theirs * 2_i64).eq(14)).unwrap())
        .unwrap();
    assert_eq!(ours.solve().unwrap().unwrap().get::<i64>(&x).unwrap(), 7);

    let solver = z3::Solver::new();
    solver.assert(ast::Bool::try_from(smt!(x * 3 == 12)).unwrap());
    assert_eq!(solver.check(), z3::SatResult::Sat);
    assert_eq!(
        solver
            .get_model()
            .unwrap()
            .eval(&theirs, true)
            .unwrap()
            .as_i64(),
        Some(4)
    );
}

#[test]
fn every_kind_of_term_goes_there_and_back() {
    macro_rules! round_trips {
        ($($sort:ty => $theirs:ident),*) => {$(
            let term = fresh::<$sort>();
            assert_eq!(Term::try_from(ast::$theirs::try_from(&term).unwrap()).as_ref(), Ok(&term));
            let dynamic = ast::Dynamic::try_from(DynTerm::from(&term)).unwrap();
            assert_eq!(DynTerm::try_from(dynamic).unwrap(), term.into());
        )*};
    }
    round_trips!(
        Bool => Bool, Int => Int, Real => Real, i8 => BV, f32 => Float, RoundingMode => RoundingMode,
        Str => String, Seq<Int> => Seq, Regex => Regexp, Array<Int, Int> => Array, Set<Int> => Set,
        Option<Int> => Datatype
    );
}

#[test]
fn sorts_are_checked_both_ways() {
    assert!(Term::<Real>::try_from(ast::Int::new_const("x")).is_err());
    assert!(Term::<BitVec<8>>::try_from(ast::BV::new_const("v", 9)).is_err());
    assert!(ast::Set::try_from(fresh::<Array<Int, Int>>()).is_err());
    assert_eq!(
        message(ast::Bool::try_from(smt!(1))),
        "a term of sort `Int` cannot be a `z3::ast::Bool`"
    );
}

#[test]
fn their_names_keep_one_sort_too() {
    let mut solver = Solver::new();
    solver.assert(smt!(<x: Int> x > 0)).unwrap();
    let theirs = Term::<Bool>::try_from(ast::Bool::new_const("x").not()).unwrap();
    assert!(matches!(
        solver.assert(theirs),
        Err(Error::SortClash { .. })
    ));
}

#[test]
fn contexts_never_mix() {
    thread_local! {
        static ESCAPED: RefCell<Option<ast::Int>> = const { RefCell::new(None) };
    }
    declare!(x: Int);
    let errors = z3::with_z3_config(&z3::Config::new(), || {
        let foreign = ast::Int::new_const("x");
        let adopted = Term::<Int>::try_from(&foreign).unwrap_err();
        ESCAPED.set(Some(foreign));
        [adopted, ast::Int::try_from(var::<Int>("x")).unwrap_err()]
    });
    assert_eq!(errors, [Error::ForeignContext, Error::ForeignContext]);
    assert_eq!(
        Term::<Int>::try_from(ESCAPED.take().unwrap()),
        Err(Error::ForeignContext)
    );
    assert!(ast::Int::try_from(&x).is_ok());
}

#[test]
fn what_only_z3_can_print_is_exported_too() {
    let int = z3::Sort::int();
    let double = z3::RecFuncDecl::new("double", &[&int], &int);
    let n = ast::Int::new_const("n");
    double.add_def(&[&n], &(&n + &n));
    let call =
        Term::<Int>::try_from(double.apply(&[&ast::Int::from_i64(2)]).as_int().unwrap()).unwrap();
    let mut solver = Solver::new();
    solver.assert(smt!(call != 4)).unwrap();
    Program::Z3.assert_answers(&solver.to_smtlib(), "unsat");
}
