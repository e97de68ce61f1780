//! What the macros expand to.
//!
//! An expansion is straight-line code: one call for each node, on a [`frame::Frame`] that keeps the
//! nodes of the last run. Beside each node travels a zero-sized [`kind::Kind`], through which rustc
//! checks the sorts that the macro cannot see.

mod call;
mod decoy;
mod define;
pub(crate) mod field;
pub(crate) mod frame;
pub(crate) mod kind;
mod list;
pub(crate) mod literal;
pub(crate) mod meet;
pub(crate) mod operand;
pub mod parameter;
pub(crate) mod record;
pub(crate) mod rule;
mod same_sort;
mod site;

pub use kind::{PlainDecimal, PlainInteger};
pub use site::release_kept_terms;

pub(crate) mod calls {
    pub use super::call::{call, callee};
    pub use super::define::{Drafts, placeholder};
    pub use super::field::{Probe, Witness, column, destructure, has_shape, never, part};
    pub use super::frame::{
        Frame, binder, finish, literal, many, node0, node1, node2, node3, node4, operand,
        quantifier, term,
    };
    pub use super::kind::{carry, expect, expect_apart, no_members, no_operands, open, settle};
    pub use super::list::{List, listed, unwritten_kind};
    pub use super::literal::{Decimal, Integer, decimal_fits, integer_fits};
    pub use super::parameter;
    pub use super::record::{constructor, member, record, struct_literal, tuple};
    pub use super::rule::Rule;

    pub mod view {
        pub use super::super::field::{ViewTerm as _, ViewValue as _};
    }

    pub use super::site::Site;

    pub mod spread {
        pub use super::super::list::{SpreadIterator as _, SpreadRef as _};
    }

    pub mod meet {
        pub use super::super::same_sort::*;
    }
}
