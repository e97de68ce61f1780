//! Strings and sequences.

use super::Arity::Chainable;
use super::Operands::{Fixed, Many};
use super::{A, BOOL, Class, Facts, Family, Group, INT, Shape, Slot, op};
use crate::sort::Sort;

pub(super) const SEQUENCE: Family = Family {
    slot: Slot::Seq,
    members: "strings or sequences",
    has: |sort| matches!(sort, Sort::Str | Sort::Seq(_)),
};

const SEQ: Family = Family {
    slot: Slot::Seq,
    members: "sequences",
    has: |sort| matches!(sort, Sort::Seq(_)),
};

const CONTAINER: Family = Family {
    slot: Slot::Seq,
    members: "strings, sequences or sets",
    has: |sort| matches!(sort, Sort::Str | Sort::Seq(_) | Sort::Set(_)),
};

const INDEXED: Family = Family {
    slot: Slot::Seq,
    members: "arrays, sequences or strings",
    has: |sort| matches!(sort, Sort::Str | Sort::Seq(_) | Sort::Array(..)),
};

/// A shape whose sort follows from the others, and cannot fail to.
macro_rules! derived {
    ($label:literal, $rule:expr) => {
        Shape::Derived {
            label: $label,
            rule: |facts| Ok($rule(facts)),
        }
    };
}

pub(super) use derived;

/// The sort of what the shared operand holds. Only rustc knows what a list of literals has met.
pub(super) fn item(facts: &Facts<'_>) -> Sort {
    match facts.shared {
        Sort::Str => Sort::Str,
        Sort::Seq(item) | Sort::Set(item) | Sort::Array(_, item) if !item.is_plain() => {
            (**item).clone()
        }
        _ => Sort::Unknown,
    }
}

pub(super) fn key(facts: &Facts<'_>) -> Sort {
    match facts.shared {
        Sort::Str | Sort::Seq(_) => Sort::Int,
        Sort::Array(key, _) => (**key).clone(),
        _ => Sort::Unknown,
    }
}

/// The one sort of the listed operands.
pub(super) fn listed(facts: &Facts<'_>) -> Sort {
    match facts.operands {
        [] => Sort::Unknown,
        _ => facts.shared.clone(),
    }
}

pub(super) const STR: Shape = Shape::Is(&Sort::Str);
pub(super) const ITEM: Shape = derived!("item of A", item);
pub(super) const KEY: Shape = derived!("key of A", key);

const LIST: Shape = Shape::Inferred {
    label: "Seq<A>",
    rule: |facts| Ok(Sort::Seq(listed(facts).into())),
    kind: "list_kind",
};

const EMPTY: Shape = Shape::Inferred {
    label: "Str or Seq<_>",
    rule: |_| Ok(Sort::Unknown),
    kind: "contextual_kind",
};

#[rustfmt::skip]
pub(super) const GROUP: Group = Group {
    title: "Strings and sequences",
    class: Class::Other,
    operators: &[
        op("[..]", Many(A, 0), LIST, "list", "[i, j, 1]", "the sequence of these items"),
        op("seq::unit", Fixed(&[A]), LIST, "seq_unit", "seq::unit(i)", "the sequence of one item")
            .smtlib("seq.unit").nonstandard(),
        op("seq::empty", Fixed(&[]), EMPTY, "seq_empty", "seq::empty() as Seq<Int>", "the empty sequence of the sort that the context needs")
            .smtlib("seq.empty").qualified(Slot::Seq).nonstandard(),
        op("str::concat seq::concat", Many(A, 0), A, "seq_concat", "str::concat(s, \"-\", t)", "all joined, as by `+`").on(&SEQUENCE)
            .smtlib("seq.++").on_strings("str.++"),
        op(".len", Fixed(&[A]), INT, "len", "s.len()", "the number of characters, items or members; a set needs keys that can be listed").on(&CONTAINER),
        op("str::len seq::len", Fixed(&[A]), INT, "len", "str::len(s)", "the number of characters or items").on(&SEQUENCE)
            .smtlib("seq.len").on_strings("str.len"),
        op(".is_empty", Fixed(&[A]), BOOL, "is_empty", "p.is_empty()", "it holds nothing").on(&CONTAINER),
        op("a[i]", Fixed(&[A, KEY]), ITEM, "index", "p[i]", "`select` on an array, `seq::nth` on a sequence, `str::at` on a string").on(&INDEXED),
        op("seq::nth", Fixed(&[A, KEY]), ITEM, "index", "seq::nth(p, i)", "the item at a position, from 0; any value outside the sequence").on(&SEQ)
            .smtlib("seq.nth seq.nth_i seq.nth_u").taking(&[Slot::Seq, Slot::Int]).nonstandard(),
        op("str::at seq::at .at", Fixed(&[A, INT]), A, "seq_at", "str::at(s, i)", "the part of length 1 at a position; empty outside").on(&SEQUENCE)
            .smtlib("seq.at").on_strings("str.at"),
        op("str::substr seq::extract .substr", Fixed(&[A, INT, INT]), A, "seq_extract", "s.substr(i, 2)", "the part from a position, of at most a length; empty if it starts outside").on(&SEQUENCE)
            .smtlib("seq.extract").on_strings("str.substr"),
        op(".contains", Fixed(&[A, ITEM]), BOOL, "contains", "p.contains(1)", "a string has this substring; a sequence or a set has this item").on(&CONTAINER),
        op("str::contains seq::contains", Fixed(&[A, A]), BOOL, "seq_contains", "str::contains(s, t)", "the second is a part of the first").on(&SEQUENCE)
            .smtlib("seq.contains").on_strings("str.contains"),
        op(".starts_with", Fixed(&[A, A]), BOOL, "starts_with", "s.starts_with(t)", "the first starts with the second").on(&SEQUENCE),
        op(".ends_with", Fixed(&[A, A]), BOOL, "ends_with", "p.ends_with([1])", "the first ends with the second").on(&SEQUENCE),
        op("str::prefixof seq::prefixof", Fixed(&[A, A]), BOOL, "prefix_of", "str::prefixof(t, s)", "the second starts with the first").on(&SEQUENCE)
            .smtlib("seq.prefixof").on_strings("str.prefixof"),
        op("str::suffixof seq::suffixof", Fixed(&[A, A]), BOOL, "suffix_of", "str::suffixof(t, s)", "the second ends with the first").on(&SEQUENCE)
            .smtlib("seq.suffixof").on_strings("str.suffixof"),
        op("str::indexof seq::indexof .index_of", Fixed(&[A, A]), INT, "index_of", "s.index_of(t)", "where the second first starts in the first, or -1").on(&SEQUENCE)
            .smtlib("seq.indexof").on_strings("str.indexof"),
        op("str::indexof seq::indexof .index_of", Fixed(&[A, A, INT]), INT, "index_from", "str::indexof(s, t, i)", "the same from a position on; -1 if that is negative or past the length").on(&SEQUENCE)
            .smtlib("seq.indexof").on_strings("str.indexof"),
        op("str::last_indexof seq::last_indexof .last_index_of", Fixed(&[A, A]), INT, "last_index_of", "s.last_index_of(t)", "where the second last starts in the first, or -1").on(&SEQUENCE)
            .smtlib("seq.last_indexof").nonstandard(),
        op("str::replace seq::replace", Fixed(&[A, A, A]), A, "replace_first", "str::replace(s, t, \"-\")", "with the first match of the second replaced by the third").on(&SEQUENCE)
            .smtlib("seq.replace").on_strings("str.replace"),
        op("str::replace_all seq::replace_all", Fixed(&[A, A, A]), A, "replace_all", "str::replace_all(s, t, \"-\")", "with every match replaced; an empty pattern matches nowhere").on(&SEQUENCE)
            .smtlib("seq.replace_all").on_strings("str.replace_all"),
        op(".replace", Fixed(&[A, A, A]), A, "replace", "s.replace(t, \"-\")", "with every match replaced; an empty pattern matches everywhere, as in Rust").on(&SEQUENCE),
        op("str::lt", Fixed(&[STR, STR]), BOOL, "str_less", "str::lt(s, t)", "`s < t`: before, in the order of the characters' codes")
            .smtlib("str.<").arity(Chainable),
        op("str::le", Fixed(&[STR, STR]), BOOL, "str_at_most", "str::le(s, t)", "`s <= t`")
            .smtlib("str.<=").arity(Chainable),
        op("str::to_int", Fixed(&[STR]), INT, "str_to_int", "str::to_int(s)", "the number that one or more digits spell, else -1")
            .smtlib("str.to_int str.to.int str.to-int"),
        op("str::from_int", Fixed(&[INT]), STR, "str_from_int", "str::from_int(i)", "the digits; empty for a negative number")
            .smtlib("str.from_int int.to.str str.from-int"),
        op(".to_string", Fixed(&[INT]), STR, "int_to_string", "i.to_string()", "the digits, after `-` for a negative number"),
        op("str::to_code", Fixed(&[STR]), INT, "str_to_code", "str::to_code(s)", "the code of the only character, else -1")
            .smtlib("str.to_code"),
        op("str::from_code", Fixed(&[INT]), STR, "str_from_code", "str::from_code(i)", "the character with this code; empty if there is none")
            .smtlib("str.from_code"),
        op("str::is_digit", Fixed(&[STR]), BOOL, "str_is_digit", "str::is_digit(s)", "it is one character from 0 to 9")
            .smtlib("str.is_digit"),
    ],
};
