//! The operators that only strings and sequences have.

use super::{Sequence, join, recursive, wrappers};
use crate::expansion::kind::{FromContext, Kind};
use crate::ffi::sequence;
use crate::term::built;
use crate::theory::numbers::numeral;
use crate::theory::ops::{ite, less, negate, re_matches, re_range};

use crate::{Bool, Int, Str, Term};

wrappers! {
    seq_at<S: Sequence>(whole: S, index: Int) -> S = sequence::at;
    seq_extract<S: Sequence>(whole: S, start: Int, length: Int) -> S = sequence::extract;
    seq_contains<S: Sequence>(whole: S, part: S) -> Bool = sequence::contains;
    prefix_of<S: Sequence>(part: S, whole: S) -> Bool = sequence::is_prefix;
    suffix_of<S: Sequence>(part: S, whole: S) -> Bool = sequence::is_suffix;
    index_from<S: Sequence>(whole: S, part: S, start: Int) -> Int = recursive::index_of;
    last_index_of<S: Sequence>(whole: S, part: S) -> Int = recursive::last_index_of;
    replace_first<S: Sequence>(whole: S, old: S, new: S) -> S = sequence::replace;
    replace_all<S: Sequence>(whole: S, old: S, new: S) -> S = recursive::replace_all;
    replace<S: Sequence>(whole: S, old: S, new: S) -> S = recursive::replace;
    str_less<>(a: Str, b: Str) -> Bool = sequence::less;
    str_at_most<>(a: Str, b: Str) -> Bool = sequence::at_most;
    str_to_int<>(text: Str) -> Int = sequence::to_int;
    str_from_int<>(number: Int) -> Str = sequence::from_int;
    str_to_code<>(text: Str) -> Int = sequence::to_code;
    str_from_code<>(code: Int) -> Str = sequence::from_code;
}

#[must_use]
pub fn contextual_kind<S>() -> Kind<FromContext, S> {
    Kind::new()
}

pub fn seq_empty<S: Sequence>() -> Term<S> {
    join(&[])
}

pub fn seq_concat<S: Sequence>(parts: &[&Term<S>]) -> Term<S> {
    join(parts)
}

pub fn starts_with<S: Sequence>(whole: &Term<S>, part: &Term<S>) -> Term<Bool> {
    prefix_of(part, whole)
}

pub fn ends_with<S: Sequence>(whole: &Term<S>, part: &Term<S>) -> Term<Bool> {
    suffix_of(part, whole)
}

pub fn index_of<S: Sequence>(whole: &Term<S>, part: &Term<S>) -> Term<Int> {
    index_from(whole, part, &numeral(&0))
}

fn character(character: char) -> Term<Str> {
    built(character.try_into())
}

pub fn str_is_digit(text: &Term<Str>) -> Term<Bool> {
    re_matches(text, &re_range(&character('0'), &character('9')))
}

pub fn int_to_string(number: &Term<Int>) -> Term<Str> {
    let negative = join(&[&character('-'), &str_from_int(&negate(number))]);
    ite(
        &less(number, &numeral(&0)),
        &negative,
        &str_from_int(number),
    )
}
