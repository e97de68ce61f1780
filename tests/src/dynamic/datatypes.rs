//! Datatypes and uninterpreted sorts at run time and in scripts.

use z3_dsl::prelude::*;
use z3_dsl::{DatatypeSpec, FieldSort, FuncKind, View};

use super::exporting::assert_exports;
use super::{imported, message};
use crate::programs::Program;

#[derive(Z3Tuple, Debug, PartialEq)]
struct Person {
    age: u8,
    name: String,
}

#[derive(Z3Datatype, Debug, PartialEq)]
enum Tree<T> {
    Leaf,
    Node(Box<Tree<T>>, T, Box<Tree<T>>),
}

register_sort!(Place);

fn pair(first: DynSort) -> DynSort {
    let spec = DatatypeSpec::new("Pair").constructor("pair", [("first", FieldSort::Sort(first))]);
    DynSort::datatypes(&[spec]).unwrap().remove(0)
}

#[test]
fn a_datatype_is_built_and_taken_apart() {
    let [constructor] = pair(DynSort::int()).constructors().try_into().unwrap();
    let value = constructor.function.call([DynTerm::int(3)]).unwrap();
    let field = constructor.accessors[0].call([&value]).unwrap();
    let test = constructor.tester.call([&value]).unwrap();
    assert_eq!(field.simplify(), DynTerm::int(3));
    assert_eq!(test.simplify(), DynTerm::bool(true));
    let described = [value, field, test].map(|term| match term.view() {
        View::Call { function, .. } => (function.kind(), function.name()),
        other => panic!("{other:?} is no call"),
    });
    let expected = [
        (FuncKind::Constructor, "pair"),
        (FuncKind::Accessor, "first"),
        (FuncKind::Tester, "pair"),
    ];
    assert_eq!(
        described,
        expected.map(|(kind, name)| (kind, name.to_owned()))
    );
}

#[test]
fn one_name_with_another_shape_is_another_sort() {
    let (of_int, of_bool) = (pair(DynSort::int()), pair(DynSort::bool()));
    assert_ne!(of_int, of_bool);
    assert_eq!(pair(DynSort::int()), of_int);
    assert_eq!(
        of_int.constructors()[0].accessors[0].result(),
        DynSort::int()
    );
}

#[test]
fn impossible_datatypes_are_refused() {
    let made = |spec: DatatypeSpec| message(DynSort::datatypes(&[spec]));
    let new = || DatatypeSpec::new("T");
    assert!(made(new()).contains("no finite value"));
    assert!(
        made(new().constructor("c", [("f", FieldSort::Member(0))])).contains("no finite value")
    );
    assert!(made(new().constructor("c", [("f", FieldSort::Member(1))])).contains("not a member"));
    assert!(made(new().constructor("c", []).constructor("c", [])).contains("`c`"));
    let nested =
        Solver::new().assert_smtlib("(declare-datatype T ((leaf) (node (kids (List T)))))");
    assert!(message(nested).contains("can contain itself only"));
}

#[test]
fn scripts_declare_datatypes_in_every_syntax() {
    let script = "
        (declare-datatypes ((Even 0) (Odd 0)) (((zero) (up (odd Odd))) ((on (even Even)))))
        (declare-datatypes ((List 1)) ((par (T) ((nil) (cons (head T) (tail (List T)))))))
        (declare-datatypes (T) ((Box empty (box (content T)))))
        (declare-datatypes () ((Suit red black)))
        (declare-const e Even) (declare-const flags (List Bool)) (declare-const b (Box Suit))
        (define-fun-rec sum ((l (List Int))) Int (match l ((nil 0) ((cons h t) (+ h (sum t))))))
        (assert (= e (up (on zero))))
        (assert (and ((_ is cons) flags) (head flags) (is-nil (tail flags))))
        (assert (match b ((empty false) (other (distinct (content other) red)))))
        (assert (= (sum (cons 1 (cons 2 (as nil (List Int))))) 3))";
    let all = imported(script)
        .solve()
        .unwrap()
        .unwrap()
        .assignment()
        .unwrap();
    assert_eq!(all["e"].to_string(), "up { odd: on { even: zero } }");
    assert_eq!(all["flags"].to_string(), "cons { head: true, tail: nil }");
    assert_eq!(all["b"].to_string(), "box { content: black }");
    assert_exports(&mut imported(script), "sat", &[Program::Z3]);
    let unclear = Solver::new().assert_smtlib(format!("{script}(assert (is-nil nil))"));
    assert!(message(unclear).contains("(as nil sort)"));
}

#[test]
fn a_script_reaches_the_sorts_of_rust_types() {
    declare!(p: Person, home: Place);
    let mut solver = imported(
        r#"(declare-datatype Person ((Person (age (_ BitVec 8)) (name String))))
           (declare-sort Place 0) (declare-const home Place) (declare-const p Person)
           (assert (= p (Person #x2a "Al"))) (assert (= home home))"#,
    );
    solver.assert(smt!(p.age > 1 && home == home)).unwrap();
    let found: Person = solver.solve().unwrap().unwrap().get(&p).unwrap();
    assert_eq!(
        found,
        Person {
            age: 42,
            name: "Al".to_owned()
        }
    );
}

#[test]
fn a_script_cannot_redefine_the_sort_of_a_rust_type() {
    declare!(p: Person);
    imported("(declare-datatype Person ((nobody))) (declare-const q Person) (assert (= q nobody))");
    let mut solver = Solver::new();
    solver.assert(smt!(p.age == 7)).unwrap();
    assert_eq!(
        solver
            .solve()
            .unwrap()
            .unwrap()
            .get::<Person>(&p)
            .unwrap()
            .age,
        7
    );
}

#[test]
fn user_sorts_are_exported() {
    declare!(a: Tree<u8>, b: Tree<bool>, people: Vec<Option<Person>>, both: (Place, Option<Int>));
    let mut solver = Solver::new();
    solver
        .assert(smt!(
            !matches!(a, Tree::Leaf) && matches!(b, Tree::Node(_, true, _))
        ))
        .unwrap();
    solver
        .assert(smt!(people.len() == 0 && both.1 == Some(3)))
        .unwrap();
    assert_exports(&mut solver, "sat", &[Program::Z3, Program::Cvc5]);
    assert_eq!(
        imported(&solver.to_smtlib()).assertions(),
        solver.assertions()
    );
}

#[test]
fn two_sorts_of_one_name_stay_apart_in_an_export() {
    mod other {
        z3_dsl::register_sort!(pub(super) Place);
    }
    declare!(a: Place, b: Place, only: other::Place);
    let mut solver = Solver::new();
    solver
        .assert(smt!(a != b && forall(|any: other::Place| any == only)))
        .unwrap();
    assert_exports(&mut solver, "sat", &[Program::Z3]);
}

#[test]
fn the_elements_of_a_model_stay_distinct_in_an_export() {
    declare!(a: Place, b: Place);
    let model = crate::support::model_of(smt!(a != b));
    let (first, second) = (model.evaluate(&a).unwrap(), model.evaluate(&b).unwrap());
    let mut solver = Solver::new();
    solver.assert(smt!(a == first && a == second)).unwrap();
    assert_exports(&mut solver, "unsat", &[Program::Z3, Program::Cvc5]);
}
