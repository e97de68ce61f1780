//! Reading arrays, sets and functions from models.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::fmt::Debug;

use z3_dsl::Error;
use z3_dsl::prelude::*;

use crate::support::{model_of, value};

fn sorted<K: Ord, V>(table: Table<K, V>) -> (Vec<(K, V)>, V) {
    let (mut entries, default) = table.into_parts();
    entries.sort_by(|a, b| a.0.cmp(&b.0));
    (entries, default)
}

#[track_caller]
fn assert_not_finite<T: Debug>(outcome: z3_dsl::Result<T>, reason: &str) {
    let error = outcome.unwrap_err();
    assert!(
        matches!(&error, Error::NotFinite(text) if text.contains(reason)),
        "{error}"
    );
}

#[test]
fn a_store_chain_gives_each_key_once() {
    let array = smt!(array::const(0).store(1, 5).store(2, 6).store(1, 7).store(2, 0));
    assert_eq!(sorted::<i32, i32>(value(&array)), (vec![(1, 7)], 0));
}

#[test]
fn lambdas_that_are_tables() {
    let points = smt!(lambda(|s: Str| if s == "a" || "b" == s { 1 } else { 0 }).store("c", 2));
    let entries = vec![("a".into(), 1), ("b".into(), 1), ("c".into(), 2)];
    assert_eq!(sorted::<String, i32>(value(&points)), (entries, 0));

    let runs = smt!(set::from_array(lambda(|i: Int| -2 < i <= 1 || i == 1_000_000_000)));
    assert_eq!(
        value::<BTreeSet<i64>, _>(&runs),
        [-1, 0, 1, 1_000_000_000].into()
    );

    let doubled = smt!(lambda(|b: u8| b * 2));
    let expected: BTreeMap<_, _> = (0..=u8::MAX).map(|b| (b, b.wrapping_mul(2))).collect();
    assert_eq!(value::<BTreeMap<u8, u8>, _>(&doubled), expected);
}

#[test]
fn other_lambdas_say_why_not_and_evaluate_at_a_point() {
    let model = model_of(smt!(true));
    for (array, at_three) in [
        (smt!(lambda(|i: Int| i + 1)), 4),
        (smt!(lambda(|i: Int| i)), 3),
        (smt!(lambda(|i: Int| if i > 0 { 1 } else { 0 })), 1),
        (
            smt!(lambda(|i: Int| if 0 < i < 1_000_000 { 1 } else { 0 })),
            1,
        ),
    ] {
        assert_not_finite(
            model.get::<Table<i64, i64>>(&array),
            "evaluate it at single keys",
        );
        assert_eq!(model.get::<i64>(&smt!(array[3])), Ok(at_three));
    }
}

#[test]
fn arrays_from_quantified_problems() {
    declare!(h: Array<Int, Int>);
    let model = model_of(smt!(h[3] == 4 && forall(|i: Int| i != 3 ==> h[i] == 9)));
    assert_eq!(
        sorted::<i32, i32>(model.get(&h).unwrap()),
        (vec![(3, 4)], 9)
    );
}

#[test]
fn nested_arrays() {
    declare!(grid: Array<Int, Array<Int, Str>>, owned: Array<Str, Set<Int>>);
    let model = model_of(smt!(
        grid[1][2] == "x" && grid[2][1] == "y" && owned["Al"] == set::of(1, 2).union(set::of(3))
    ));
    let table: Table<i32, Table<i32, String>> = model.get(&grid).unwrap();
    assert_eq!([table.get(&1).get(&2), table.get(&2).get(&1)], ["x", "y"]);
    let table: Table<String, BTreeSet<i32>> = model.get(&owned).unwrap();
    assert_eq!(*table.get("Al"), [1, 2, 3].into());
}

#[test]
fn a_set_without_end_is_only_a_table() {
    let (model, most) = (model_of(smt!(true)), smt!(set::of(1, 2).complement()));
    assert_not_finite(model.get::<BTreeSet<i32>>(&most), "read it as a `Table`");
    let expected = (vec![(1, false), (2, false)], true);
    assert_eq!(sorted::<i32, bool>(model.get(&most).unwrap()), expected);

    let bytes = smt!(set::of(0_u8).complement());
    assert_eq!(value::<BTreeSet<u8>, _>(&bytes), (1..=255).collect());
}

#[test]
fn a_map_needs_few_keys() {
    declare!(few: Array<Bool, Int>, many: Array<Int, Int>, both: fn(Bool, Bool) -> Bool);
    let model = model_of(smt!(
        few[true] == 1
            && few[false] == 2
            && many[0] == 1
            && forall(|a: Bool, b: Bool| both(a, b) == (a && b))
    ));
    assert_eq!(model.get(&few), Ok(HashMap::from([(true, 1), (false, 2)])));
    assert_not_finite(
        model.get::<BTreeMap<i32, i32>>(&many),
        "keys of `Int` are too many",
    );
    let map: BTreeMap<(bool, bool), bool> = model.get(&both).unwrap();
    assert_eq!(
        map.into_values().collect::<Vec<_>>(),
        [false, false, false, true]
    );
}

#[test]
fn keys_of_user_sorts_can_be_listed() {
    let all_but_one = smt!(set::of(Some(true)).complement());
    assert_eq!(
        value::<BTreeSet<Option<bool>>, _>(&all_but_one),
        [None, Some(false)].into()
    );
}

#[test]
fn functions_keep_the_order_of_their_arguments() {
    declare!(f: fn(Int, Int) -> Int, g: fn(Int, Int) -> Int);
    let model = model_of(smt!(f(1, 2) == 3 && f(2, 1) == 4));
    let table: Table<(i32, i32), i32> = model.get(&f).unwrap();
    assert_eq!([*table.get(&(1, 2)), *table.get(&(2, 1))], [3, 4]);
    assert_eq!(model.get::<i32>(&smt!(f(8, 9))), Ok(*table.default_value()));

    let model = model_of(smt!(forall(|a: Int, b: Int| {
        g(a, b) == if a == 1 && b == 2 { 7 } else { 0 }
    })));
    assert_eq!(
        sorted::<(i32, i32), i32>(model.get(&g).unwrap()),
        (vec![((1, 2), 7)], 0)
    );
}

#[test]
fn a_function_that_does_not_matter_gets_a_table_and_keeps_it() {
    declare!(f: fn(Int) -> Int, c: fn() -> Int);
    let model = model_of(smt!(c() == 4));
    let table: Table<i32, i32> = model.get(&f).unwrap();
    assert_eq!(model.get::<i32>(&smt!(f(5))), Ok(*table.get(&5)));
    assert_eq!(*model.get::<Table<(), i32>>(&c).unwrap().get(&()), 4);
}

#[test]
fn defined_functions_are_tables_where_they_can_be() {
    declare!(k: Int);
    define!(
        fn spike(n: Int) -> Int {
            if n == k { 1 } else { 0 }
        }
    );
    define!(
        fn row(a: Int, b: Int) -> Bool {
            a == 1 && b != 2
        }
    );
    let model = model_of(smt!(k == 6));
    assert_eq!(
        sorted::<i32, i32>(model.get(&spike).unwrap()),
        (vec![(6, 1)], 0)
    );
    assert_not_finite(model.get::<Table<(i32, i32), bool>>(&row), "no table");

    define!(
        fn total(n: Int) -> Int {
            if n <= 0 { 0 } else { n + total(n - 1) }
        }
    );
    assert_not_finite(model.get::<Table<i32, i32>>(&total), "recursion");
}

#[test]
fn entries_are_checked_like_any_value() {
    let outcome = model_of(smt!(true)).get::<Table<u8, u8>>(&smt!(array::const(0).store(300, 1)));
    assert!(matches!(outcome, Err(Error::OutOfRange { .. })));
}

#[test]
fn operators_on_large_sets_are_read() {
    let [a, b]: [BTreeSet<i32>; 2] = [(0..500).collect(), (300..800).collect()];
    let set = smt!(a.union(b).remove(7).difference(a.intersection(b)));
    assert_eq!(value::<BTreeSet<i32>, _>(&set), &(&a ^ &b) - &[7].into());
}

#[test]
fn each_set_is_one_solution() {
    declare!(k: Set<Int>);
    let mut solver = Solver::new();
    solver.assert(smt!(k.is_subset(set::of(1, 2, 3)))).unwrap();
    let read = |model: z3_dsl::Result<Model>| model.unwrap().get(&k).unwrap();
    let all: Vec<BTreeSet<i32>> = solver.solutions(&k).take(9).map(read).collect();
    assert_eq!((all.len(), BTreeSet::from_iter(all).len()), (8, 8));
}

#[test]
fn a_rust_table_goes_in_and_comes_back() {
    let table = Table::new((0..1000).map(|key| (key, key % 7 + 1)).chain([(5, 99)]), 0);
    let back: Table<i32, i32> = value(&smt!(table));
    assert_eq!((back.entries().len(), *table.get(&5)), (1000, 99));
    assert!((-1..=1000).all(|key| back.get(&key) == table.get(&key)));
}

/// Z3 turns these lambdas into the wrong chains of stores unless it is kept from it.
#[test]
fn lambdas_of_equations_keep_their_meaning() {
    declare!(k: Set<Int>);
    for (array, members, has_others) in [
        (
            smt!(lambda(|i: Int| i == 2 && i == 3)),
            [false, false],
            false,
        ),
        (
            smt!(lambda(|i: Int| i == 2 && i != 3)),
            [true, false],
            false,
        ),
        (smt!(lambda(|i: Int| i != 2 || i == 3)), [false, true], true),
        (smt!(lambda(|i: Int| i != 2 || i != 3)), [true, true], true),
    ] {
        let expected = Table::new([2, 3].into_iter().zip(members), has_others);
        let set = smt!(set::from_array(array));
        let model = model_of(smt!(k == set));
        for set in [&set, &k] {
            let table: Table<i32, bool> = model.get(set).unwrap();
            assert!(
                (0..5).all(|key| table.get(&key) == expected.get(&key)),
                "{array}"
            );
            assert_eq!(model.get(&smt!(set == set::from_array(expected))), Ok(true));
            assert_eq!(model.get(&smt!(set.is_empty())), Ok(members == [false; 2]));
        }
    }
}

#[test]
fn the_value_of_an_array_is_a_term_for_other_solvers() {
    declare!(h: Array<Int, Int>);
    let found = model_of(smt!(h[1] == 2 && h[2] == 3)).evaluate(&h).unwrap();
    crate::support::assert_valid(smt!(found[1] == 2 && found[2] == 3));
}
