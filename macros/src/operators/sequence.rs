//! Strings and sequences.

use super::Operands::{Fixed, Many};
use super::{A, BOOL, Facts, Family, Group, INT, Shape, op};
use crate::sort::Sort;

pub(super) const SEQUENCE: Family = Family {
    members: "strings or sequences",
    has: |sort| matches!(sort, Sort::Str | Sort::Seq(_)),
};

const CONTAINER: Family = Family {
    members: "strings, sequences or sets",
    has: |sort| matches!(sort, Sort::Str | Sort::Seq(_) | Sort::Set(_)),
};

const INDEXED: Family = Family {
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
pub(super) fn listed(facts: &Facts<'_>) -> Box<Sort> {
    Box::new(match facts.operands {
        [] => Sort::Unknown,
        _ => facts.shared.clone(),
    })
}

pub(super) const ITEM: Shape = derived!("item of A", item);
pub(super) const KEY: Shape = derived!("key of A", key);

const LIST: Shape = Shape::Inferred {
    label: "Seq<A>",
    rule: |facts| Ok(Sort::Seq(listed(facts))),
    kind: "list_kind",
};

#[rustfmt::skip]
pub(super) const GROUP: Group = Group {
    title: "Strings and sequences",
    operators: &[
        op("[..]", Many(A, 0), LIST, "list", "[i, j, 1]", "the sequence of these items"),
        op(".len str::len seq::len", Fixed(&[A]), INT, "len", "s.len()", "the number of characters or items").on(&SEQUENCE),
        op(".is_empty", Fixed(&[A]), BOOL, "is_empty", "p.is_empty()", "it holds nothing").on(&CONTAINER),
        op("a[i]", Fixed(&[A, KEY]), ITEM, "index", "p[i]", "an array's value, a sequence's item, or a string's character as a string").on(&INDEXED),
        op(".contains", Fixed(&[A, ITEM]), BOOL, "contains", "p.contains(1)", "a string has this substring; a sequence or a set has this item").on(&CONTAINER),
    ],
};
