//! Rust strings and lists go in, and come back the same.

use z3_dsl::prelude::*;

use crate::support::{model_of, value};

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
