//! Each operator on strings gives what Rust gives.

use proptest::prelude::*;
use proptest::{collection, sample};
use z3_dsl::prelude::*;

use super::{Given, agree, extract, index_from, position};
use crate::support::{Tally, assert_valid, for_seeded, model_of};

/// Few letters, so that matches are common.
fn text(most: usize) -> impl Strategy<Value = String> {
    let letters = vec!['a', 'a', 'a', 'a', 'é', 'é', '\0', '\\', '\u{2FFFF}'];
    collection::vec(sample::select(letters), 0..=most).prop_map(String::from_iter)
}

fn characters(text: &str) -> Vec<char> {
    text.chars().collect()
}

#[test]
fn joining_and_testing() {
    declare!(s: Str, t: Str);
    for_seeded(30, &(text(5), text(2)), |(a, b)| {
        let mut given = Given::new(&smt!(s == a && t == b));
        agree! { given:
            (s + t + 'x') => format!("{a}{b}x");
            (str::concat(t, s)) => format!("{b}{a}");
            (s.len()) => a.chars().count();
            (t.is_empty()) => b.is_empty();
            (s.contains(t)) => a.contains(&b);
            (str::contains(s, t)) => a.contains(&b);
            (s.starts_with(t)) => a.starts_with(&b);
            (s.ends_with(t)) => a.ends_with(&b);
            (str::prefixof(t, s)) => a.starts_with(&b);
            (str::suffixof(t, s)) => a.ends_with(&b);
        }
    });
}

#[test]
fn order() {
    declare!(s: Str, t: Str);
    for_seeded(30, &(text(3), text(3)), |(a, b)| {
        let mut given = Given::new(&smt!(s == a && t == b));
        agree! { given:
            (s < t) => a < b;
            (s <= t) => a <= b;
            (s > t) => a > b;
            (s >= t) => a >= b;
            (str::lt(s, s)) => false;
            (str::le(s, a)) => true;
            (s.min(t)) => (&a).min(&b).clone();
            (s.max(t)) => (&a).max(&b).clone();
        }
    });
}

#[test]
fn positions() {
    declare!(s: Str, t: Str, i: Int, n: Int);
    for_seeded(
        40,
        &(text(5), text(2), -1..7_i64, -1..7_i64),
        |(a, b, start, length)| {
            let mut given = Given::new(&smt!(s == a && t == b && i == start && n == length));
            let (whole, part) = (characters(&a), characters(&b));
            let counted = |bytes: Option<usize>| position(bytes.map(|at| a[..at].chars().count()));
            agree! { given:
                (s[i]) => String::from_iter(extract(&whole, start, 1));
                (str::at(s, i)) => String::from_iter(extract(&whole, start, 1));
                (s.substr(i, n)) => String::from_iter(extract(&whole, start, length));
                (s.index_of(t)) => counted(a.find(&b));
                (str::indexof(s, t, i)) => index_from(&whole, &part, start);
                (s.last_index_of(t)) => counted(a.rfind(&b));
            }
        },
    );
}

#[test]
fn replacing() {
    declare!(s: Str, t: Str, u: Str);
    let tally = Tally::default();
    for_seeded(20, &(text(4), text(2), text(2)), |(a, b, c)| {
        let mut given = Given::new(&smt!(s == a && t == b && u == c)).briefly(&tally);
        agree! { given:
            (str::replace(s, t, u)) => a.replacen(&b, &c, 1);
            (s.replace(t, u)) => a.replace(&b, &c);
            (str::replace_all(s, t, u)) => if b.is_empty() { a.clone() } else { a.replace(&b, &c) };
        }
    });
    tally.assert_most_decided();
}

#[test]
fn searches_on_literals_are_decided() {
    assert_valid(smt!(
        "abab".last_index_of("ab") == 2 && str::replace_all("aba", "a", "c") == "cbc"
    ));
    assert_valid(smt!(
        "aba".replace("a", "c") == "cbc" && "ab".replace("", "-") == "-a-b-"
    ));
    assert_valid(smt!(
        [1, 2, 1].replace([1], [3]) == [3, 2, 3] && [1, 2, 1].last_index_of([1]) == 2
    ));
}

#[test]
fn numbers_as_text() {
    declare!(i: Int);
    let numbers = prop_oneof![-12..12_i64, -2000..2000_i64];
    for_seeded(20, &numbers, |number| {
        let mut given = Given::new(&smt!(i == number));
        agree! { given:
            (i.to_string()) => number.to_string();
            (str::from_int(i)) => u64::try_from(number).map_or(String::new(), |n| n.to_string());
        }
    });
    let least = i128::MIN;
    assert_valid(smt!(least.to_string() == #(least.to_string())));
}

#[test]
fn text_as_numbers() {
    declare!(s: Str);
    let digits = collection::vec(
        sample::select(vec!['0', '1', '9', '9', '-', '/', ':']),
        0..4,
    );
    let tally = Tally::default();
    for_seeded(30, &digits.prop_map(String::from_iter), |a| {
        let mut given = Given::new(&smt!(s == a)).briefly(&tally);
        let only = a.parse::<char>().ok();
        agree! { given:
            (str::to_int(s)) => a.parse::<u32>().map_or(-1, i64::from);
            (str::is_digit(s)) => only.is_some_and(|only| only.is_ascii_digit());
            (str::to_code(s)) => only.map_or(-1, |only| i64::from(u32::from(only)));
        }
    });
    tally.assert_most_decided();
}

#[test]
fn the_solver_finds_the_digits_of_a_number() {
    declare!(s: Str);
    let model = model_of(smt!(str::to_int(s) == 42 && s.len() == 3));
    assert_eq!(model.get::<String>(&s).unwrap(), "042");
}

#[test]
fn codes() {
    declare!(i: Int);
    for code in [-1, 0, 92, 255, 256, 0x2FFFF, 0x30000] {
        let mut given = Given::new(&smt!(i == code));
        let character = u32::try_from(code).ok().and_then(char::from_u32);
        let character = character.filter(|&character| character <= Str::MAX_CHAR);
        agree! { given:
            (str::from_code(i)) => String::from_iter(character);
            (str::to_code(str::from_code(i))) => character.map_or(-1, |_| code);
        }
    }
}

#[test]
fn the_last_index_is_the_last() {
    declare!(s: Str, n: Int);
    let model = model_of(smt!(s == "abab" && n == s.last_index_of("ab")));
    assert_eq!(model.get::<i64>(&n), Ok(2));

    let model = model_of(smt!(s.len() == 5 && s.last_index_of("ab") == 1));
    let found: String = model.get(&s).unwrap();
    assert_eq!(
        super::matches(&characters(&found), &['a', 'b']).last(),
        Some(&1)
    );

    assert_valid(smt!(s.len() == 5 && s.ends_with("ab") ==> s.last_index_of("ab") == 3));
}
