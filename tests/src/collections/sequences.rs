//! Each operator on sequences gives what Rust's slices give.

use proptest::collection::vec;
use z3_dsl::Sequence;
use z3_dsl::prelude::*;

use super::{Given, agree, extract, index_from, matches, position};
use crate::support::{Tally, assert_valid, for_seeded, value};

#[test]
fn joining_and_testing() {
    declare!(p: Seq<Int>, q: Seq<Int>, i: Int);
    for_seeded(
        30,
        &(vec(-1..1, 0..5), vec(-1..1, 0..3), -1..2),
        |(a, b, item)| {
            let mut given = Given::new(&smt!(p == a && q == b && i == item));
            agree! { given:
                (p + q + [i]) => [&a[..], &b, &[item]].concat();
                (seq::concat(seq::unit(i), seq::empty(), p)) => [&[item], &a[..]].concat();
                (p.len()) => a.len();
                (q.is_empty()) => b.is_empty();
                (p.contains(i)) => a.contains(&item);
                (seq::contains(p, q)) => !matches(&a, &b).is_empty();
                (p.starts_with(q)) => a.starts_with(&b);
                (p.ends_with(q)) => a.ends_with(&b);
            }
        },
    );
}

#[test]
fn positions() {
    declare!(p: Vec<u8>, q: Vec<u8>, i: Int, n: Int);
    let cases = (
        vec(254..=255_u8, 0..5),
        vec(254..=255_u8, 0..3),
        -1..6_i64,
        -1..6_i64,
    );
    let tally = Tally::default();
    for_seeded(30, &cases, |(a, b, start, length)| {
        let mut given =
            Given::new(&smt!(p == a && q == b && i == start && n == length)).briefly(&tally);
        agree! { given:
            (seq::at(p, i)) => extract(&a, start, 1);
            (seq::extract(p, i, n)) => extract(&a, start, length);
            (p.index_of(q)) => index_from(&a, &b, 0);
            (seq::indexof(p, q, i)) => index_from(&a, &b, start);
            (p.last_index_of(q)) => position(matches(&a, &b).pop());
        }
        if let [item] = extract(&a, start, 1)[..] {
            agree! { given:
                (p[i]) => item;
                (seq::nth(p, i)) => item;
            }
        }
    });
    tally.assert_most_decided();
}

#[test]
fn replacing() {
    declare!(p: Seq<Int>, q: Seq<Int>, r: Seq<Int>);
    let letters = |most| vec(97..99_u8, 0..=most);
    let tally = Tally::default();
    for_seeded(20, &(letters(4), letters(2), letters(2)), |(a, b, c)| {
        let mut given = Given::new(&smt!(p == a && q == b && r == c)).briefly(&tally);
        let [whole, old, new] = [&a, &b, &c].map(|bytes| str::from_utf8(bytes).unwrap());
        agree! { given:
            (seq::replace(p, q, r)) => whole.replacen(old, new, 1).into_bytes();
            (p.replace(q, r)) => whole.replace(old, new).into_bytes();
        }
    });
    tally.assert_most_decided();
}

#[test]
fn items_can_be_sequences() {
    declare!(p: Seq<Seq<Int>>, q: Seq<Seq<Int>>);
    let lists = |most| vec(vec(0..1, 2..4), 0..=most);
    let tally = Tally::default();
    for_seeded(15, &(lists(3), lists(1)), |(a, b)| {
        let mut given = Given::new(&smt!(p == a && q == b)).briefly(&tally);
        agree! { given:
            (p.contains([0] + [0, 0])) => a.contains(&vec![0; 3]);
            (p.index_of(q)) => index_from(&a, &b, 0);
            (p.last_index_of(q)) => position(matches(&a, &b).pop());
        }
    });
    tally.assert_most_decided();
}

#[test]
fn lists_hold_spreads_and_loops() {
    let (front, none) = ([smt!(1), smt!(2)], Vec::<Term<Int>>::new());
    let list = smt!([
        ..front,
        ..none,
        3,
        for n in 4..6 {
            n * 10
        }
    ]);
    assert_eq!(value::<Vec<i32>, _>(&list), [1, 2, 3, 40, 50]);
}

#[test]
fn generic_code_takes_strings_and_sequences() {
    fn is_square<S: Sequence>(whole: &Term<S>) -> Term<Bool> {
        smt!({
            let half = whole.substr(0, whole.len() / 2);
            whole == half + half
        })
    }
    assert_valid(is_square(&smt!("abab")));
    assert_valid(smt!(!#(is_square(&smt!([1, 2, 1])))));
}
