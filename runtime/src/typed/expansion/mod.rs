//! What the macros expand to.
//!
//! An expansion is straight-line code: one call for each node, on a [`frame::Frame`] that keeps the
//! nodes of the last run. Beside each node travels a zero-sized [`kind::Kind`], through which rustc
//! checks the sorts that the macro cannot see.

mod call;
pub(crate) mod common_sort;
mod conditional;
mod constant;
mod count_bound;
mod decoy;
mod define;
pub(crate) mod field;
pub(crate) mod frame;
mod infix;
pub(crate) mod kind;
mod list;
pub(crate) mod literal;
pub(crate) mod operand;
pub(crate) mod plain;
pub(crate) mod record;
pub mod reflect;
pub(crate) mod rule;
mod same_sort;
mod site;

pub use kind::{PlainDecimal, PlainInteger};
pub use site::release_kept_terms;

pub(crate) mod calls {
    pub use std::marker::PhantomData;

    pub use super::call::call;
    pub use super::conditional::{ALWAYS, Absent, Condition, Visit, assign, both, within};
    pub use super::constant::skipped;
    pub use super::count_bound::count_bound;
    pub use super::define::{Drafts, placeholder};
    pub use super::field::{Witness, column, destructure, fields_of, has_shape, never, part};
    pub use super::frame::{
        Frame, as_expected, binder, many, node0, node1, node2, node3, node4, quantifier, term,
    };
    pub use super::kind::{
        FromContext, PlainInteger, carry, expect, expect_apart, no_members, no_operands, open,
        settle, settle_operands,
    };
    pub use super::list::{List, listed, unwritten_kind};
    pub use super::literal::{
        Decimal, Integer, big_integer_fits, checked, decimal_fits, integer_fits,
    };
    pub use super::plain::{Count, cast_to_machine_size, compared, filter};
    pub use super::record::{constructor, member, record, struct_literal, tuple};
    pub use super::rule::Rule;
    pub use super::site::Site;

    pub mod spread {
        pub use super::super::list::{SpreadIterator as _, SpreadRef as _};
    }

    pub mod same_sort {
        pub use super::super::same_sort::*;
    }
}
