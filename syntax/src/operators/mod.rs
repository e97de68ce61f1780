//! The operator table, which `smt!`, `DynTerm`, import, export and the manual all follow.
//!
//! A row says how `smt!` spells and checks an operator. If SMT-LIB has the operator too, the row
//! goes on with `.smtlib(names)`, and its [`Signature`] for run-time checks is derived from the rest.

mod arithmetic;
mod array;
mod bitvec;
mod float;
mod logic;
mod option;
mod regex;
mod sequence;
mod signature;
mod smtlib;

pub use bitvec::WIDTH_FROM_CONTEXT;
use signature::{A, BOOL, INT, REAL, op, smtlib_only};
pub use signature::{ANY, Facts, Family, Operands, Operator, Shape, SortRule};
pub use smtlib::{Arity, Class, Signature, Slot, signatures, smtlib_operators, standard_name};

/// All operators, by theory.
pub const GROUPS: &[&Group] = &[
    &logic::GROUP,
    &arithmetic::GROUP,
    &bitvec::GROUP,
    &float::GROUP,
    &sequence::GROUP,
    &regex::GROUP,
    &array::GROUP,
    &option::GROUP,
];

/// The operators of one theory.
pub struct Group {
    /// The heading in the manual.
    pub title: &'static str,
    /// The class of the rows that name none.
    class: Class,
    /// The rows.
    pub operators: &'static [Operator],
}

/// Every row.
pub fn all() -> impl Iterator<Item = &'static Operator> {
    GROUPS.iter().flat_map(|group| group.operators)
}

/// Every spelling in `smt!`.
pub fn spellings() -> impl Iterator<Item = &'static str> {
    all().flat_map(Operator::names)
}
