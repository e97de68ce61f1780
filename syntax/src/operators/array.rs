//! Arrays and sets.

use super::Operands::{Fixed, Many};
use super::sequence::{ITEM, KEY, derived, item, key, listed};
use super::{A, BOOL, Class, Family, Group, Shape, Slot, op, smtlib_only};
use crate::sort::Sort;

const ARRAY: Family = Family {
    slot: Slot::Array,
    members: "arrays",
    has: |sort| matches!(sort, Sort::Array(..)),
};

const PREDICATE: Family = Family {
    slot: Slot::Set,
    members: "arrays of `Bool`",
    has: |sort| matches!(sort, Sort::Array(_, value) if value.unify(&Sort::Bool).is_some()),
};

const SET: Family = Family {
    slot: Slot::Set,
    members: "sets",
    has: |sort| matches!(sort, Sort::Set(_)),
};

const CONSTANT: Shape = Shape::Inferred {
    label: "Array<_, A>",
    rule: |facts| Ok(Sort::Array(Box::new(Sort::Unknown), listed(facts).into())),
    kind: "array_kind",
};

const SET_OF_A: Shape = Shape::Inferred {
    label: "Set<A>",
    rule: |facts| Ok(Sort::Set(listed(facts).into())),
    kind: "set_kind",
};

const ANY_SET: Shape = Shape::Inferred {
    label: "Set<_>",
    rule: |_| Ok(Sort::Set(Box::new(Sort::Unknown))),
    kind: "contextual_kind",
};

const SET_OF_KEYS: Shape = derived!("Set<key of A>", |facts| Sort::Set(Box::new(key(facts))));

const MEMBERSHIP: Shape = derived!("Array<item of A, Bool>", |facts| Sort::Array(
    Box::new(item(facts)),
    Box::new(Sort::Bool)
));

#[rustfmt::skip]
pub(super) const GROUP: Group = Group {
    title: "Arrays and sets",
    class: Class::Other,
    operators: &[
        op("select .select", Fixed(&[A, KEY]), ITEM, "select", "select(h, i)", "the value of a key, as `h[i]`").on(&ARRAY)
            .smtlib("select").taking(&[Slot::Array, Slot::Key]),
        op("store .store", Fixed(&[A, KEY, ITEM]), A, "store", "h.store(i, x)", "the array with another value for one key").on(&ARRAY)
            .smtlib("store").taking(&[Slot::Array, Slot::Key, Slot::Item]),
        op("array::const", Fixed(&[A]), CONSTANT, "array_constant", "array::const(x)", "this value for every key; keys are `Int` unless the context needs another sort")
            .smtlib("const").taking(&[Slot::Item]).qualified(Slot::Array).nonstandard(),
        op("array::default", Fixed(&[A]), ITEM, "array_default", "array::default(h)", "the value of the constant array under its stores").on(&ARRAY)
            .smtlib("default").nonstandard(),
        op("array::ext", Fixed(&[A, A]), KEY, "array_ext", "array::ext(h, w)", "a key at which they differ, if they do").on(&ARRAY)
            .smtlib("array-ext").nonstandard(),
        op("set::of", Many(A, 0), SET_OF_A, "set_of", "set::of(i, j, 1)", "the set of these members"),
        op("set::singleton", Fixed(&[A]), SET_OF_A, "set_singleton", "set::singleton(i)", "the set of one member"),
        op("set::empty", Fixed(&[]), ANY_SET, "set_empty", "set::empty() as Set<Int>", "the set of nothing, in the sort that the context needs"),
        op("set::universe", Fixed(&[]), ANY_SET, "set_universe", "set::universe() as Set<Int>", "the set of everything, in the sort that the context needs"),
        op("set::member", Fixed(&[ITEM, A]), BOOL, "set_member", "set::member(i, k)", "membership, as `k.contains(i)`").on(&SET),
        op(".insert", Fixed(&[A, ITEM]), A, "with_member", "k.insert(i)", "the set with this member").on(&SET),
        op(".remove", Fixed(&[A, ITEM]), A, "without_member", "k.remove(i)", "the set without this member").on(&SET),
        op("set::insert", Fixed(&[ITEM, A]), A, "set_insert", "set::insert(i, k)", "`k.insert(i)`").on(&SET),
        op("set::remove", Fixed(&[ITEM, A]), A, "set_remove", "set::remove(i, k)", "`k.remove(i)`").on(&SET),
        op("set::union .union", Many(A, 0), A, "set_union", "k.union(l)", "the members of any").on(&SET)
            .smtlib("union").nonstandard(),
        op("set::inter .intersection", Many(A, 0), A, "set_inter", "set::inter(k, l)", "the members of all").on(&SET)
            .smtlib("intersection").nonstandard(),
        op("set::minus .difference", Fixed(&[A, A]), A, "set_minus", "k.difference(l)", "the members of the first only").on(&SET)
            .smtlib("setminus").nonstandard(),
        op(".symmetric_difference", Fixed(&[A, A]), A, "symmetric_difference", "k.symmetric_difference(l)", "the members of just one").on(&SET),
        op("set::complement .complement", Fixed(&[A]), A, "set_complement", "set::complement(k)", "all other values of the sort").on(&SET)
            .smtlib("complement").nonstandard(),
        op("set::subset .is_subset", Fixed(&[A, A]), BOOL, "set_subset", "k.is_subset(l)", "the second has every member of the first").on(&SET)
            .smtlib("subset").nonstandard(),
        op(".is_superset", Fixed(&[A, A]), BOOL, "is_superset", "k.is_superset(l)", "the first has every member of the second").on(&SET),
        op(".is_disjoint", Fixed(&[A, A]), BOOL, "is_disjoint", "k.is_disjoint(l)", "they share no member").on(&SET),
        op("set::from_array", Fixed(&[A]), SET_OF_KEYS, "set_from_array", "set::from_array(lambda(|z: Int| z > 0))", "the keys whose value is true").on(&PREDICATE),
        op("set::to_array", Fixed(&[A]), MEMBERSHIP, "set_to_array", "set::to_array(k)", "whether each value is a member").on(&SET),
        smtlib_only("array-ext", Fixed(&[A, A]), KEY, "`array-ext` as Z3 prints it; the index is ignored").on(&ARRAY).indexed(&["n"]).nonstandard(),
    ],
};
