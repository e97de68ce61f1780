//! The operators of regular expressions.

use super::{Regex, RegexSort};
use crate::error::Result;
use crate::ffi::{Node, SortNode, regex};
use crate::typed::expansion::kind::{Defaulting, Kind};
use crate::typed::sort::{Sort, sort_node};
use crate::typed::term::Term;
use crate::typed::theory::sequence::Sequence;
use crate::typed::theory::sorts::{Bool, Str};
use crate::untyped::operators::regex as composed;
use crate::untyped::operators::sequence::balanced;

pub fn re_only<S: Sequence>(sequence: &Term<S>) -> Term<Regex<S>> {
    Term::built(regex::only(sequence.node()))
}

pub fn re_matches<S: Sequence>(sequence: &Term<S>, pattern: &Term<Regex<S>>) -> Term<Bool> {
    Term::built(regex::matches(sequence.node(), pattern.node()))
}

pub fn re_range(first: &Term<Str>, last: &Term<Str>) -> Term<Regex> {
    Term::built(regex::range(first.node(), last.node()))
}

pub fn re_complement<R: RegexSort>(a: &Term<R>) -> Term<R> {
    Term::built(regex::complement(a.node()))
}

pub fn re_difference<R: RegexSort>(a: &Term<R>, b: &Term<R>) -> Term<R> {
    Term::built(composed::difference(a.node(), b.node()))
}

pub fn re_star<R: RegexSort>(a: &Term<R>) -> Term<R> {
    Term::built(regex::star(a.node()))
}

pub fn re_plus<R: RegexSort>(a: &Term<R>) -> Term<R> {
    Term::built(regex::plus(a.node()))
}

pub fn re_optional<R: RegexSort>(a: &Term<R>) -> Term<R> {
    Term::built(regex::optional(a.node()))
}

#[must_use]
pub fn regex_kind<S>() -> Kind<Defaulting<Regex>, S> {
    Kind::new()
}

fn constant<R: Sort>(make: fn(&SortNode) -> Result<Node>) -> Term<R> {
    Term::built(sort_node::<R>().and_then(|sort| make(&sort)))
}

pub fn re_none<R: RegexSort>() -> Term<R> {
    constant(regex::none)
}

pub fn re_all<R: RegexSort>() -> Term<R> {
    constant(regex::all)
}

pub fn re_any_item<R: RegexSort>() -> Term<R> {
    constant(composed::any_item)
}

macro_rules! associative {
    ($($name:ident = $combine:path, or $neutral:path;)*) => {$(
        pub fn $name<R: RegexSort>(parts: &[&Term<R>]) -> Term<R> {
            match parts {
                [] => constant($neutral),
                _ => Term::built(balanced(parts, |part| part.node(), |nodes| $combine(nodes))),
            }
        }
    )*};
}

associative! {
    re_concat = regex::concat, or composed::nothing;
    re_union = regex::union, or regex::none;
    re_inter = regex::inter, or regex::all;
}

pub struct ReLoop<const LEAST: u32, const MOST: u32>;

impl<const LEAST: u32, const MOST: u32> ReLoop<LEAST, MOST> {
    pub fn of<R: RegexSort>(each: &Term<R>) -> Term<R> {
        Term::built(composed::repeat(each.node(), LEAST, Some(MOST)))
    }
}

pub struct ReTimes<const N: u32>;

impl<const N: u32> ReTimes<N> {
    pub fn exactly<R: RegexSort>(each: &Term<R>) -> Term<R> {
        ReLoop::<N, N>::of(each)
    }

    pub fn at_least<R: RegexSort>(each: &Term<R>) -> Term<R> {
        Term::built(composed::repeat(each.node(), N, None))
    }
}
