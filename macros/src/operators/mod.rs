//! The operator table. The checker and the expander know operators only from its rows.

mod arithmetic;
mod array;
mod bitvec;
mod core;
mod float;
mod option;
#[cfg(test)]
mod page;
mod regex;
mod sequence;
mod signature;

pub(crate) use bitvec::WIDTH_FROM_CONTEXT;
pub(crate) use signature::*;

const GROUPS: &[&Group] = &[
    &core::GROUP,
    &arithmetic::GROUP,
    &bitvec::GROUP,
    &float::GROUP,
    &sequence::GROUP,
    &regex::GROUP,
    &array::GROUP,
    &option::GROUP,
];

/// The operators of one theory.
pub(crate) struct Group {
    #[cfg_attr(
        not(test),
        expect(dead_code, reason = "only the manual's page needs it")
    )]
    pub(crate) title: &'static str,
    pub(crate) operators: &'static [Operator],
}

pub(crate) fn all() -> impl Iterator<Item = &'static Operator> {
    GROUPS.iter().flat_map(|group| group.operators)
}

pub(crate) fn spellings() -> impl Iterator<Item = &'static str> {
    all().flat_map(Operator::names)
}
