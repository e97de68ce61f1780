//! Rust strings and lists go in, and come back the same.

use std::borrow::Cow;

use proptest::prelude::*;
use z3_dsl::Error;
use z3_dsl::prelude::*;

use crate::support::{assert_valid, for_seeded, model_of, value};

#[test]
fn lists_take_the_sort_that_they_meet() {
    declare!(p: Seq<Real>, q: Seq<Seq<Int>>, names: Seq<Str>);
    let (whole, words) = (vec![1, 2], vec!["a", "é"]);
    let model = model_of(smt!(
        p == whole + [0.5] && q == [[], [1], whole] && names == words
    ));
    assert_eq!(model.get::<Vec<f64>>(&p).unwrap(), [1.0, 2.0, 0.5]);
    assert_eq!(
        model.get::<Vec<Vec<u8>>>(&q).unwrap(),
        [vec![], vec![1], vec![1, 2]]
    );
    assert_eq!(model.get::<Vec<String>>(&names).unwrap(), words);
    assert_eq!(value::<i32, _>(&smt!(whole[1] + [5, 6].len())), 4);
}

#[test]
fn escapes_and_unicode_come_back() {
    for text in [
        "",
        "é",
        "hi\0bye",
        r"\u{41}",
        "\\\u{100}",
        "\\u{100}\u{100}",
        "\"",
        "\u{2FFFF}",
    ] {
        assert_eq!(value::<String, _>(&smt!(text)), text);
        assert_eq!(value::<usize, _>(&smt!(text.len())), text.chars().count());
    }
}

#[test]
fn any_mix_of_escapes_comes_back_from_a_solver() {
    declare!(s: Str);
    let pieces = vec![
        "\\", "u", "{", "}", "41", r"\u{", r"\u{e9}", r"\u0041", r"\x41", "\"", "\x7F",
    ];
    let piece = prop_oneof![
        3 => proptest::sample::select(pieces).prop_map(str::to_owned),
        1 => proptest::char::range('\0', Str::MAX_CHAR).prop_map(String::from),
    ];
    for_seeded(200, &proptest::collection::vec(piece, 0..8), |pieces| {
        let text = pieces.concat();
        let model = model_of(smt!(s == str::concat("", ..pieces)));
        assert_eq!(model.get::<usize>(&smt!(s.len())), Ok(text.chars().count()));
        assert_eq!(model.get(&s), Ok(text));
    });
}

#[test]
fn every_character_comes_back() {
    let all: String = ('\0'..=Str::MAX_CHAR).collect();
    assert!(value::<String, _>(&smt!(all)) == all);
}

#[test]
fn a_long_string_comes_back() {
    let text = "plain é".repeat(7000) + r"\u{41}" + &"\u{100}".repeat(51_000);
    assert!(value::<String, _>(&smt!(text)) == text);
    let joined = smt!(str::concat(..text.chars()));
    assert!(value::<String, _>(&joined) == text);
}

#[test]
fn a_long_list_comes_back() {
    let items: Vec<i32> = (0..100_000).collect();
    assert!(value::<Vec<i32>, _>(&smt!(items)) == items);
}

#[test]
fn a_site_tells_its_strings_apart() {
    for text in [
        "",
        "\0",
        "\0\0",
        "fifteen letters",
        "fifteen letterz",
        "fifteen letters!",
        "fifteen letters?",
    ] {
        assert_eq!(value::<String, _>(&smt!(text)), text);
    }
}

#[test]
fn all_kinds_of_rust_text_and_lists_are_operands() {
    let (owned, borrowed, boxed) = (String::from("a"), Cow::from("b"), Box::<str>::from("c"));
    assert_valid(smt!(owned + borrowed + boxed + 'd' == "abcd"));
    let (bytes, terms) = (vec![1_u8, 2, 3], vec![smt!(2_u8), smt!(3_u8)]);
    assert_valid(smt!(terms == #(bytes[1..]) && [1_u8] + terms == bytes));
}

#[test]
fn byte_strings_are_sequences_of_bytes() {
    declare!(frame: Vec<u8>);
    let model = model_of(smt!(frame + b"\xFF" == b"ab\xFF"));
    assert_eq!(model.get::<Vec<u8>>(&frame).unwrap(), b"ab");
    let tail = [0_u8, 1];
    assert_valid(smt!(
        b"ab".len() == 2 && b"ab"[1] == b'b' && b"\0\x01" == tail
    ));
}

#[test]
fn a_character_past_the_last_is_an_error() {
    let message = "the character U+30000, which is past Z3's last, U+2FFFF, does not fit `Str`";
    assert_eq!(
        Term::<Str>::try_from("a\u{30000}").unwrap_err().to_string(),
        message
    );
    assert_eq!(
        Term::<Str>::try_from('\u{30000}').unwrap_err().to_string(),
        message
    );
}

#[test]
#[should_panic(expected = "U+10FFFF, which is past Z3's last, U+2FFFF")]
fn a_character_past_the_last_panics_in_a_formula() {
    let names = vec![char::MAX.to_string()];
    let _ = smt!(names);
}

#[test]
fn what_rust_cannot_hold_is_an_error() {
    let model = model_of(smt!(true));
    let error = model
        .get::<String>(&smt!(str::from_code(0xD800)))
        .unwrap_err();
    assert_eq!(
        error.to_string(),
        "the surrogate U+D800 does not fit `String`"
    );
    assert_eq!(model.get(&smt!("é")), Ok('é'));
    assert!(matches!(
        model.get::<char>(&smt!("ab")),
        Err(Error::OutOfRange { .. })
    ));
    assert!(matches!(
        model.get::<Vec<u8>>(&smt!([1, 300])),
        Err(Error::OutOfRange { .. })
    ));
}

#[test]
fn variables_that_do_not_matter_decode() {
    declare!(s: Str, p: Vec<String>, k: Set<Int>, h: Array<Str, Vec<bool>>);
    let model = model_of(smt!(true));
    let (text, list): (String, Vec<String>) = (model.get(&s).unwrap(), model.get(&p).unwrap());
    let set: Table<i32, bool> = model.get(&k).unwrap();
    let array: Table<String, Vec<bool>> = model.get(&h).unwrap();
    let same = smt!(s == text && p == list && set::to_array(k) == set && h == array);
    assert_eq!(model.get(&same), Ok(true));
}
