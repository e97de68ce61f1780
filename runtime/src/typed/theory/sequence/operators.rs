//! The operators that only strings and sequences have.

use super::{Sequence, join};
use crate::ffi::sequence;
use crate::typed::expansion::kind::{FromContext, Kind};
use crate::typed::term::built;
use crate::typed::theory::numbers::numeral;
use crate::typed::theory::ops::{ite, less, negate};
use crate::untyped::operators::sequence::is_digit;
use crate::untyped::workarounds::sequence_search;

use crate::typed::term::Term;
use crate::typed::theory::sorts::{Bool, Int, Str};

pub fn seq_at<S: Sequence>(whole: &Term<S>, index: &Term<Int>) -> Term<S> {
    Term::built(sequence::at(whole.node(), index.node()))
}

pub fn seq_extract<S: Sequence>(whole: &Term<S>, start: &Term<Int>, length: &Term<Int>) -> Term<S> {
    Term::built(sequence::extract(whole.node(), start.node(), length.node()))
}

pub fn seq_contains<S: Sequence>(whole: &Term<S>, part: &Term<S>) -> Term<Bool> {
    Term::built(sequence::contains(whole.node(), part.node()))
}

pub fn prefix_of<S: Sequence>(part: &Term<S>, whole: &Term<S>) -> Term<Bool> {
    Term::built(sequence::is_prefix(part.node(), whole.node()))
}

pub fn suffix_of<S: Sequence>(part: &Term<S>, whole: &Term<S>) -> Term<Bool> {
    Term::built(sequence::is_suffix(part.node(), whole.node()))
}

pub fn index_from<S: Sequence>(whole: &Term<S>, part: &Term<S>, start: &Term<Int>) -> Term<Int> {
    Term::built(sequence_search::index_of(
        whole.node(),
        part.node(),
        start.node(),
    ))
}

pub fn last_index_of<S: Sequence>(whole: &Term<S>, part: &Term<S>) -> Term<Int> {
    Term::built(sequence_search::last_index_of(whole.node(), part.node()))
}

pub fn replace_first<S: Sequence>(whole: &Term<S>, old: &Term<S>, new: &Term<S>) -> Term<S> {
    Term::built(sequence::replace(whole.node(), old.node(), new.node()))
}

pub fn replace_all<S: Sequence>(whole: &Term<S>, old: &Term<S>, new: &Term<S>) -> Term<S> {
    Term::built(sequence_search::replace_all(
        whole.node(),
        old.node(),
        new.node(),
    ))
}

pub fn replace<S: Sequence>(whole: &Term<S>, old: &Term<S>, new: &Term<S>) -> Term<S> {
    Term::built(sequence_search::replace(
        whole.node(),
        old.node(),
        new.node(),
    ))
}

pub fn str_less(a: &Term<Str>, b: &Term<Str>) -> Term<Bool> {
    Term::built(sequence::less(a.node(), b.node()))
}

pub fn str_at_most(a: &Term<Str>, b: &Term<Str>) -> Term<Bool> {
    Term::built(sequence::at_most(a.node(), b.node()))
}

pub fn str_to_int(text: &Term<Str>) -> Term<Int> {
    Term::built(sequence::to_int(text.node()))
}

pub fn str_from_int(number: &Term<Int>) -> Term<Str> {
    Term::built(sequence::from_int(number.node()))
}

pub fn str_to_code(text: &Term<Str>) -> Term<Int> {
    Term::built(sequence::to_code(text.node()))
}

pub fn str_from_code(code: &Term<Int>) -> Term<Str> {
    Term::built(sequence::from_code(code.node()))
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
    Term::built(is_digit(text.node()))
}

pub fn int_to_string(number: &Term<Int>) -> Term<Str> {
    let negative = join(&[&character('-'), &str_from_int(&negate(number))]);
    ite(
        &less(number, &numeral(&0)),
        &negative,
        &str_from_int(number),
    )
}
