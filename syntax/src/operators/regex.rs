//! Regular expressions.

use super::Arity::LeftAssociative;
use super::Operands::{Fixed, Many};
use super::sequence::{SEQUENCE, STR, derived};
use super::{A, BOOL, Class, Facts, Family, Group, Shape, Slot, op, smtlib_only};
use crate::sort::Sort;

const REGEX: Family = Family {
    slot: Slot::Regex,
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

const MATCHED: &[Slot] = &[Slot::Seq, Slot::RegexOverIt];

#[rustfmt::skip]
pub(super) const GROUP: Group = Group {
    title: "Regular expressions",
    class: Class::Other,
    operators: &[
        op("str::in_re seq::in_re .in_re", Fixed(&[A, OVER_A]), BOOL, "re_matches", "s.in_re(d)", "the whole of it matches").on(&SEQUENCE)
            .smtlib("str.in_re str.in.re str.in-re").taking(MATCHED),
        op("str::to_re seq::to_re .to_re", Fixed(&[A]), OVER_A, "re_only", "str::to_re(s)", "matches just this").on(&SEQUENCE)
            .smtlib("seq.to.re").on_strings("str.to_re str.to.re str.to-re"),
        op("re::none", Fixed(&[]), OVER_ANY, "re_none", "re::none()", "never matches")
            .smtlib("re.none re.nostr re.empty").qualified(Slot::Regex),
        op("re::all", Fixed(&[]), OVER_ANY, "re_all", "re::all()", "always matches")
            .smtlib("re.all").qualified(Slot::Regex),
        op("re::allchar", Fixed(&[]), OVER_ANY, "re_any_item", "re::allchar()", "any one character or item")
            .smtlib("re.allchar").qualified(Slot::Regex),
        op("re::range", Fixed(&[STR, STR]), OVER_STRINGS, "re_range", "re::range('0', '9')", "one character from the first to the last; never matches unless each is one character")
            .smtlib("re.range"),
        op("re::concat", Many(A, 0), A, "re_concat", "re::concat(d, e)", "one after the other").on(&REGEX)
            .smtlib("re.++"),
        op("re::union", Many(A, 0), A, "re_union", "re::union(d, e)", "any of them").on(&REGEX)
            .smtlib("re.union"),
        op("re::inter", Many(A, 0), A, "re_inter", "re::inter(d, e)", "all of them").on(&REGEX)
            .smtlib("re.inter"),
        op("re::comp", Fixed(&[A]), A, "re_complement", "re::comp(d)", "whatever it does not match").on(&REGEX)
            .smtlib("re.comp re.complement"),
        op("re::diff", Fixed(&[A, A]), A, "re_difference", "re::diff(d, e)", "the first but not the second").on(&REGEX)
            .smtlib("re.diff").arity(LeftAssociative),
        op("re::star .star", Fixed(&[A]), A, "re_star", "d.star()", "any number of times").on(&REGEX)
            .smtlib("re.*"),
        op("re::plus .plus", Fixed(&[A]), A, "re_plus", "d.plus()", "once or more").on(&REGEX)
            .smtlib("re.+"),
        op("re::opt .opt", Fixed(&[A]), A, "re_optional", "d.opt()", "once or not at all").on(&REGEX)
            .smtlib("re.opt"),
        op("re::loop", Fixed(&[A]), A, "ReLoop::of", "re::loop::<1, 3>(d)", "from `least` to `most` times").on(&REGEX).indexed(&["least", "most"])
            .smtlib("re.loop"),
        op("re::pow", Fixed(&[A]), A, "ReTimes::exactly", "re::pow::<3>(d)", "`n` times").on(&REGEX).indexed(&["n"])
            .smtlib("re.^"),
        op("re::at_least", Fixed(&[A]), A, "ReTimes::at_least", "re::at_least::<3>(d)", "`n` times or more").on(&REGEX).indexed(&["n"])
            .smtlib("re.loop").nonstandard(),
        smtlib_only("seq.in.re", Fixed(&[A, OVER_A]), BOOL, "Z3's name for `str.in_re` on sequences").on(&SEQUENCE).taking(MATCHED).nonstandard(),
    ],
};
