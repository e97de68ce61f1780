//! Arrays and sets behave as Rust's maps and sets do.

use std::collections::{BTreeSet, HashSet};

use proptest::collection::{btree_map, btree_set};
use z3_dsl::prelude::*;

use super::{Given, agree};
use crate::support::{assert_valid, for_seeded, value};

#[test]
fn set_operators() {
    declare!(k: Set<Int>, l: Set<Int>, i: Int);
    let members = || btree_set(-2..2, 0..4);
    for_seeded(25, &(members(), members(), -2..2), |(a, b, member)| {
        let mut given = Given::new(&smt!(k == a && l == b && i == member));
        let only = BTreeSet::from([member]);
        agree! { given:
            (k.contains(i)) => a.contains(&member);
            (set::member(i, set::complement(k))) => !a.contains(&member);
            (k.is_empty()) => a.is_empty();
            (k.insert(i)) => &a | &only;
            (k.remove(i)) => &a - &only;
            (set::insert(i, l)) => &b | &only;
            (set::remove(i, l)) => &b - &only;
            (set::singleton(i)) => only.clone();
            (set::of(i, 1, ..a)) => &a | &BTreeSet::from([member, 1]);
            (k.union(l)) => &a | &b;
            (k.intersection(l)) => &a & &b;
            (k.difference(l)) => &a - &b;
            (k.symmetric_difference(l)) => &a ^ &b;
            (k.is_subset(l)) => a.is_subset(&b);
            (k.is_superset(l)) => a.is_superset(&b);
            (k.is_disjoint(l)) => a.is_disjoint(&b);
            (k == l) => a == b;
            (k.union(l) == l) => a.is_subset(&b);
        }
    });
}

#[test]
fn sets_of_a_finite_sort() {
    declare!(k: Set<Bool>, l: Set<Bool>);
    let members = || btree_set(proptest::bool::ANY, 0..3);
    let all = BTreeSet::from([false, true]);
    for_seeded(16, &(members(), members()), |(a, b)| {
        let mut given = Given::new(&smt!(k == a && l == b));
        agree! { given:
            (k.complement()) => &all - &a;
            (k == set::universe()) => a == all;
            (k.complement() == l) => &all - &a == b;
            (k.complement().is_subset(l)) => (&all - &a).is_subset(&b);
        }
    });
}

#[test]
fn array_operators() {
    declare!(h: Array<Int, Int>, i: Int, j: Int);
    for_seeded(
        25,
        &(btree_map(0..4, 0..3, 0..4), 0..3, 0..5, 0..5),
        |(map, rest, key, other)| {
            let table = Table::new(map.clone(), rest);
            let mut given = Given::new(&smt!(h == table && i == key && j == other));
            let at = |key| *map.get(&key).unwrap_or(&rest);
            agree! { given:
                (h[i]) => at(key);
                (select(store(h, i, 9), j)) => if key == other { 9 } else { at(other) };
                (array::const(j)[i]) => other;
                (array::default(h)) => rest;
                (lambda(|n: Int| h[n] + n)[i]) => at(key) + key;
                (h.store(i, 1) == h) => at(key) == 1;
            }
        },
    );
}

#[test]
fn ext_is_where_arrays_differ() {
    declare!(h: Array<Int, Real>, w: Array<Int, Real>);
    assert_valid(smt!(h != w ==> { let at = array::ext(h, w); h[at] != w[at] }));
}

#[test]
fn constants_take_the_sort_that_they_meet() {
    declare!(h: Array<Str, u8>, k: Set<Str>);
    assert_valid(smt!(h == array::const(7) ==> h["any"] == 7));
    assert_valid(smt!(
        set::empty().is_subset(k) && k.is_subset(set::universe())
    ));
    assert_valid(smt!(set::union(k, k.complement()) == set::universe()));
}

#[test]
fn lambda_captures_no_free_variable() {
    declare!(i: Int);
    let outer = smt!(i + 1);
    assert_valid(smt!(lambda(|i: Int| i + outer)[5] == i + 6));
    let positive = smt!(set::from_array(lambda(|n: Int| n > 0)));
    assert_valid(smt!(
        positive.contains(i) == (i > 0) && set::to_array(positive)[1]
    ));
}

#[test]
fn a_hash_set_gives_the_same_term_every_time() {
    let [a, b] = [(); 2].map(|()| (0..20).collect::<HashSet<i32>>());
    assert_eq!(smt!(a), smt!(b));
    assert_eq!(value::<HashSet<i32>, _>(&smt!(a)), b);
}
