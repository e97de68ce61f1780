//! Sorts made of variants and fields: users' own types, `Option`, tuples and Rust arrays.

mod enumeration;
mod fixed_array;
mod layout;
mod marker;
pub(crate) mod naming;
mod option;
mod table;
mod tuple;
mod value;

pub(crate) use fixed_array::ListOf;
pub(crate) use layout::Layout;
pub(crate) use option::OptionOf;
pub(crate) use table::Datatype;
pub(crate) use tuple::TupleOf;

pub(super) mod ops {
    pub use super::fixed_array::list_of;
    pub use super::option::ops::*;
}

/// What the derives and the `register_` macros expand to.
pub mod derived {
    pub use std::borrow::Cow;
    pub use std::string::String;
    pub use std::vec::Vec;

    pub use num_bigint::BigInt;
    pub use num_rational::BigRational;

    pub use super::enumeration::{member, member_number, not_a_member, numbered};
    pub use super::layout::{Layout, SortRef};
    pub use super::naming::{type_name, uninterpreted};
    pub use super::table::datatype;
    pub use super::value::{Parts, StoredAs, encode, node_of};
    pub use crate::error::{Error, Result};
    pub use crate::ffi::{Node, SortNode};
    pub use crate::typed::expansion::field::Field;
    pub use crate::typed::expansion::literal::{Admits, TakesIntegers};
    pub use crate::typed::expansion::operand::{Accepts, Operand};
    pub use crate::typed::expansion::record::Positional;
    pub use crate::typed::model::{FromModel, Model};
    pub use crate::typed::sort::Sort;
    pub use crate::typed::term::Term;
    pub use crate::typed::theory::array::Listable;
    pub use crate::typed::theory::public::{CastTo, Numeric};
}
