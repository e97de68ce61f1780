//! Regular expressions.

use super::Operands::{Fixed, Many};
use super::sequence::{SEQUENCE, STR, derived};
use super::{A, BOOL, Facts, Family, Group, Shape, op};
use crate::sort::Sort;

const REGEX: Family = Family {
    members: "regular expressions, such as `str::to_re(s)`",
    has: |sort| matches!(sort, Sort::Regex(_)),
};

const OVER_A: Shape = derived!("Regex<A>", |facts: &Facts<'_>| Sort::Regex(Box::new(
    facts.shared.clone()
)));

const OVER_STRINGS: Shape = derived!("Regex<Str>", |_| Sort::Regex(Box::new(Sort::Str)));

const OVER_ANY: Shape = Shape::Inferred {
    label: "Regex<_>",
    rule: |_| Ok(Sort::Regex(Box::new(Sort::Unknown))),
    kind: "regex_kind",
};

#[rustfmt::skip]
pub(super) const GROUP: Group = Group {
    title: "Regular expressions",
    operators: &[
        op("str::in_re seq::in_re .in_re", Fixed(&[A, OVER_A]), BOOL, "re_matches", "s.in_re(d)", "the whole of it matches").on(&SEQUENCE),
        op("str::to_re seq::to_re .to_re", Fixed(&[A]), OVER_A, "re_only", "str::to_re(s)", "matches just this").on(&SEQUENCE),
        op("re::none", Fixed(&[]), OVER_ANY, "re_none", "re::none()", "never matches"),
        op("re::all", Fixed(&[]), OVER_ANY, "re_all", "re::all()", "always matches"),
        op("re::allchar", Fixed(&[]), OVER_ANY, "re_any_item", "re::allchar()", "any one character or item"),
        op("re::range", Fixed(&[STR, STR]), OVER_STRINGS, "re_range", "re::range('0', '9')", "one character from the first to the last; never matches unless each is one character"),
        op("re::concat", Many(A, 0), A, "re_concat", "re::concat(d, e)", "one after the other").on(&REGEX),
        op("re::union", Many(A, 0), A, "re_union", "re::union(d, e)", "any of them").on(&REGEX),
        op("re::inter", Many(A, 0), A, "re_inter", "re::inter(d, e)", "all of them").on(&REGEX),
        op("re::comp", Fixed(&[A]), A, "re_complement", "re::comp(d)", "whatever it does not match").on(&REGEX),
        op("re::diff", Fixed(&[A, A]), A, "re_difference", "re::diff(d, e)", "the first but not the second").on(&REGEX),
        op("re::star .star", Fixed(&[A]), A, "re_star", "d.star()", "any number of times").on(&REGEX),
        op("re::plus .plus", Fixed(&[A]), A, "re_plus", "d.plus()", "once or more").on(&REGEX),
        op("re::opt .opt", Fixed(&[A]), A, "re_optional", "d.opt()", "once or not at all").on(&REGEX),
        op("re::loop", Fixed(&[A]), A, "ReLoop::of", "re::loop::<1, 3>(d)", "from `least` to `most` times").on(&REGEX).indexed(&["least", "most"]),
        op("re::pow", Fixed(&[A]), A, "ReTimes::exactly", "re::pow::<3>(d)", "`n` times").on(&REGEX).indexed(&["n"]),
        op("re::at_least", Fixed(&[A]), A, "ReTimes::at_least", "re::at_least::<3>(d)", "`n` times or more").on(&REGEX).indexed(&["n"]),
    ],
};
