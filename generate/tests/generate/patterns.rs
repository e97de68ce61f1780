//! Strings and bytes that match a pattern, checked against the `regex` crate.

use z3_dsl::Error;
use z3_dsl::prelude::*;
use z3_dsl_generate::{Generate, Generator};

use crate::spread::assert_even;
use crate::{distinct, values};

macro_rules! assert_all_match {
    ($type:ty: $($pattern:literal),* $(,)?) => {$({
        #[derive(Generate)]
        struct Text(#[generate(regex = $pattern)] $type);

        let whole = regex::bytes::Regex::new(concat!(r"\A(?:", $pattern, r")\z")).unwrap();
        let all = values::<Text>(60, |_| smt!(true));
        for Text(text) in &all {
            assert!(whole.is_match(text.as_ref()), "{text:?} against {}", $pattern);
        }
        assert!(distinct(&all, |text| text.0.clone()).len() > 1, "{}", $pattern);
    })*};
}

#[test]
fn every_text_matches_its_whole_pattern() {
    assert_all_match!(String:
        r"[a-z]+@[a-z]+\.(com|org)",
        r"^\d{3}-\p{Greek}{1,3}$",
        r"(?i)straße|(a*)*b?",
        r"[^a-z]\s.",
        r"[a ]{2}\b[a ]{2}\B[a ]",
        r"(?m)[ab\n]*^a$[ab\n]*",
        r"[[:xdigit:]&&[^0-9]]{2,}?",
    );
    assert_all_match!(Vec<u8>: r"(?-u)\x89PNG[\x00-\xff]{2,5}", r"é+[^a]", r"(?s-u).{4}");
}

#[derive(Generate, Debug)]
struct Codes {
    #[generate(regex = "(ab){1,3}|x{9}")]
    gaps: String,
    #[generate(regex = "é[a-z]*", len = 90..=100, step = 5)]
    long: Option<String>,
    #[generate(regex = "[a-z]{1,6}", len = 1..=4)]
    words: Vec<String>,
}

#[test]
fn the_length_takes_just_the_values_that_the_pattern_allows() {
    let all = values::<Codes>(200, |_| smt!(true));
    assert_eq!(distinct(&all, |codes| codes.gaps.len()), [2, 4, 6, 9]);
    assert_eq!(
        distinct(&all, |codes| codes
            .long
            .as_ref()
            .map(|text| text.chars().count())),
        [None, Some(90), Some(95), Some(100)]
    );
    assert_eq!(
        Generator::<Codes>::new(1, |p| smt!(p.gaps.len() == 5)).unwrap_err(),
        Error::Unsatisfiable
    );
    let all = values::<Codes>(100, |p| {
        smt!(
            sum(for word in &p.words {
                word.len()
            }) == p.gaps.len()
        )
    });
    assert!(
        all.iter()
            .all(|codes| codes.words.concat().len() == codes.gaps.len())
    );
    assert_eq!(distinct(&all, |codes| codes.words.len()), [1, 2, 3, 4]);
}

#[test]
fn the_texts_of_one_length_come_evenly() {
    #[derive(Generate)]
    struct Text(#[generate(regex = "[a-c]+-[01]+|wxyz")] String);

    let pattern = regex::Regex::new("^[a-c]+-[01]+$").unwrap();
    let text = |n: usize| {
        (0..4)
            .map(|place| char::from(b"abc-01"[n / 6_usize.pow(place) % 6]))
            .collect::<String>()
    };
    let solutions = (0..1296).map(text).filter(|text| pattern.is_match(text));
    let drawn = values::<Text>(3000, |p| smt!(p.0.len() == 4));
    assert_even(
        "pattern",
        drawn.into_iter().map(|text| text.0),
        solutions.chain(["wxyz".to_owned()]).collect(),
    );
}

#[test]
#[expect(dead_code, reason = "no value is ever made")]
fn a_pattern_that_leaves_no_text_names_its_field() {
    #[derive(Generate, Debug)]
    struct Odd(#[generate(regex = "(ab)*", len = 3)] String);

    assert_eq!(
        Generator::<Odd>::unconstrained(1).unwrap_err().to_string(),
        "parameter `Odd.0`: its pattern matches no text of a length that `len` allows"
    );
}
