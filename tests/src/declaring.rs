//! Variables, and the rule of one sort a name.

use z3_dsl::Error;
use z3_dsl::prelude::*;

use crate::support::{assert_valid, model_of};

fn clash(name: &str, first: &str, second: &str) -> Error {
    Error::SortClash {
        name: name.to_owned(),
        first: first.to_owned(),
        second: second.to_owned(),
    }
}

#[test]
fn the_same_name_and_sort_are_the_same_variable() {
    declare!(x: Int, r#type: bool, grid: [[BigInt; 2]; 3],);
    assert_eq!(x, var::<Int>("x"));
    assert_eq!(x, smt!(<x: BigInt> x));
    assert_eq!(r#type, var::<Bool>("type"));
    assert_eq!(grid[2][1], var::<Int>(String::from("grid[2][1]")));
    assert_valid(smt!(x > 1 ==> #(smt!(<x: Int> x > 0))));
}

#[test]
fn fresh_variables_avoid_every_name_in_use() {
    let taken: Vec<_> = (0..50)
        .map(|n| var::<Int>(format!("fresh!{n}")).to_string())
        .collect();
    let (a, b) = (fresh::<Int>(), fresh::<Int>());
    assert_ne!(a.to_string(), b.to_string());
    assert!(!taken.contains(&a.to_string()));
}

#[test]
fn any_string_is_a_name_of_its_own() {
    let names = ["", "a", "a\0b", "a\0c", "é |x| ;", "and", "0"];
    let variables = names.map(var::<Int>);
    let assignment = model_of(smt!(and(for (i, v) in variables.iter().enumerate() {
        v == i
    })))
    .assignment()
    .unwrap();
    for (i, name) in names.into_iter().enumerate() {
        assert_eq!(assignment[name], Value::Int(i.into()));
    }
}

#[test]
fn a_second_sort_is_refused_and_nothing_is_added() {
    let mut solver = Solver::new();
    solver.assert(smt!(<x: Int> x > 0)).unwrap();
    let refused = solver.assert(smt!(<y: Int, x: Bool> y > 0 && x && false));
    assert_eq!(refused, Err(clash("x", "Int", "Bool")));
    assert_eq!(
        solver.check_assuming(&[var::<Bool>("x")]),
        Err(clash("x", "Int", "Bool"))
    );
    solver.assert(smt!(<y: Real> y > 0)).unwrap();
    assert_eq!(solver.check(), Ok(Status::Sat));
}

#[test]
fn a_name_is_free_again_after_pop_and_reset() {
    let mut solver = Solver::new();
    solver.push();
    solver.assert(smt!(<x: Int> x > 0)).unwrap();
    assert!(solver.assert(smt!(<x: Bool> x)).is_err());
    assert_eq!(solver.check(), Ok(Status::Sat));
    solver.pop(1).unwrap();
    solver.assert(smt!(<x: Bool> x)).unwrap();
    let model = solver.solve().unwrap().unwrap();
    assert_eq!(model.assignment().unwrap()["x"], Value::Bool(true));
    solver.reset();
    solver.assert(smt!(<x: Real> x > 0)).unwrap();
}

#[test]
fn clashes_are_found_inside_one_term_and_under_binders() {
    let (number, function) = (var::<Int>("f"), var::<fn(Int) -> Bool>("f"));
    let refused = Solver::new().assert(smt!(number > 0 && forall(|i: Int| function(i))));
    assert_eq!(refused, Err(clash("f", "Int", "fn(Int) -> Bool")));
    assert!(
        Solver::new()
            .assert(smt!(number > 0 && exists(|f: Bool| f)))
            .is_ok()
    );
}

#[test]
fn a_later_name_is_never_a_fresh_or_bound_variable() {
    let unnamed = fresh::<Int>();
    assert_ne!(var::<Int>(unnamed.to_string().trim_matches('|')), unnamed);

    let exceeds = |limit: &Term<Int>| smt!(exists(|k: Int| k > limit));
    let shown = exceeds(&unnamed).to_string();
    let bound = shown
        .split(['(', ' ', '|'])
        .find(|word| word.starts_with("k!"))
        .unwrap();
    crate::support::assert_valid(exceeds(&var::<Int>(bound)));
}
