//! Small formulas whose answers are known.

use z3_dsl::prelude::*;

use crate::support::{model_of, status_of};

#[test]
pub(crate) fn sequences() {
    declare!(s: Seq<Int>, t: Seq<Int>, n: Int);
    let model = model_of(smt!(s + t == [1, 2, 3, 4, 5]));
    assert_eq!(model.get::<i32>(&smt!(seq::len(s) + seq::len(t))), Ok(5));

    let model = model_of(smt!(seq::empty() + s == seq::unit(1)));
    assert_eq!(model.get(&s), Ok(vec![1]));

    assert_eq!(
        status_of(smt!(s.len() <= 3 && seq::nth(s, 4) == n)),
        Status::Sat
    );
}

#[test]
pub(crate) fn strings() {
    declare!(s: Str, t: Str);
    let model = model_of(smt!(s + t == "Hello, World!"));
    assert_eq!(model.get::<i32>(&smt!(str::len(s) + str::len(t))), Ok(13));

    let model = model_of(smt!(s.len() > 2 && str::at(s, 2) == "a"));
    assert_eq!(model.get::<String>(&s).unwrap().chars().nth(2), Some('a'));
}

#[test]
pub(crate) fn string_order() {
    declare!(s: Str, t: Str, u: Str);
    let formula =
        smt!(s.starts_with("a") && t.starts_with("ab") && u.starts_with("a") && s < t < u);
    let [s, t, u]: [String; 3] = model_of(formula).get(&[s, t, u]).unwrap();
    assert!(s.starts_with('a') && t.starts_with("ab") && u.starts_with('a') && s < t && t < u);
}

#[test]
pub(crate) fn regexes() {
    declare!(s: Str);
    assert_eq!(status_of(smt!(str::in_re(s, re::none()))), Status::Unsat);
    assert_eq!(status_of(smt!(str::in_re(s, re::all()))), Status::Sat);
}

#[test]
pub(crate) fn a_regex_over_integers() {
    declare!(s: Seq<Int>);
    let pattern = smt!(re::concat(seq::to_re([0]).star(), re::loop::<1, 10>(seq::to_re([4, 2]))));
    let mut solver = Solver::new();
    solver
        .assert(smt!(s.len() > 3 && seq::in_re(s, pattern)))
        .unwrap();
    match solver.solve() {
        Ok(model) => {
            let items: Vec<i32> = model.unwrap().get(&s).unwrap();
            let pairs = &items[items.iter().take_while(|&&item| item == 0).count()..];
            assert!(items.len() > 3 && (2..=20).contains(&pairs.len()));
            assert!(pairs.chunks(2).all(|pair| pair == [4, 2]));
        }
        Err(error) => super::assert_needs_newer_z3(&error),
    }
}

#[test]
pub(crate) fn a_set_literal() {
    declare!(s: Set<Int>);
    let model = model_of(smt!(s == set::of(1, 2, 3)));
    assert_eq!(
        model.get(&[smt!(s.contains(2)), smt!(s.contains(4))]),
        Ok([true, false])
    );
}

#[test]
pub(crate) fn a_function_at_two_points() {
    declare!(f: fn(Int) -> Int);
    let table: Table<i32, i32> = model_of(smt!(f(0) == 3 && f(1) == 8)).get(&f).unwrap();
    assert_eq!([*table.get(&0), *table.get(&1)], [3, 8]);
}

#[test]
pub(crate) fn a_chain_of_functions() {
    declare!(f: fn(Int) -> Str, g: fn(Str) -> BitVec<4>, h: fn(BitVec<4>) -> Int);
    let model = model_of(smt!(
        h(g(f(3))) == 5 && h(g(f(1))) == 20 && f(1) == "hello" && f(2) == "world!"
    ));
    assert_eq!(model.get::<i32>(&smt!(h(g("hello")))), Ok(20));
}
