//! `Option`.

use super::Operands::Fixed;
use super::{A, BOOL, Class, Family, Group, Shape, Slot, SortRule, op};
use crate::sort::Sort;

/// The macro leaves every sort that is an `Option` to rustc.
const OPTION: Shape = Shape::Own(&Family {
    slot: Slot::Any,
    members: "an `Option`",
    has: |_| false,
});
const LEFT_TO_RUSTC: SortRule = |_| Ok(Sort::Unknown);
const ITEM: Shape = Shape::Derived {
    label: "its item",
    rule: LEFT_TO_RUSTC,
};

const fn made(kind: &'static str) -> Shape {
    Shape::Inferred {
        label: "Option<A>",
        rule: LEFT_TO_RUSTC,
        kind,
    }
}

#[rustfmt::skip]
pub(super) const GROUP: Group = Group {
    title: "Options",
    class: Class::Other,
    operators: &[
        op("Some Option::Some", Fixed(&[A]), made("some_kind"), "some", "Some(i)", "the option that holds it"),
        op("None", Fixed(&[]), made("none_kind"), "none", "None as Option<Int>", "the empty option"),
        op(".is_some", Fixed(&[OPTION]), BOOL, "is_some", "o.is_some()", "it holds an item"),
        op(".is_none", Fixed(&[OPTION]), BOOL, "is_none", "o.is_none()", "it is empty"),
        op(".unwrap_or", Fixed(&[OPTION, ITEM]), ITEM, "unwrap_or", "o.unwrap_or(0)", "its item, or else the default"),
    ],
};
