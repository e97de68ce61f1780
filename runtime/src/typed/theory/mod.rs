//! The sorts and their operators. Each row of the operator table names a function in [`ops`].

pub(crate) mod arithmetic;
pub(crate) mod array;
pub(crate) mod bitvec;
mod boolean;
mod cardinality;
pub(crate) mod cast_source;
#[allow(
    clippy::must_use_candidate,
    clippy::return_self_not_must_use,
    clippy::missing_errors_doc,
    reason = "it is hidden from users"
)]
pub(crate) mod datatype;
pub(crate) mod families;
pub(crate) mod float;
pub(crate) mod generic;
pub(crate) mod numbers;
pub(crate) mod power;
pub(crate) mod quantifier;
pub(crate) mod regex;
pub(crate) mod sequence;

pub(crate) use quantifier::quantify;

/// The sorts, which the prelude has.
pub mod sorts {
    pub use super::array::sorts::*;
    pub use super::bitvec::sorts::*;
    pub use super::boolean::Bool;
    pub use super::float::sorts::*;
    pub use super::numbers::{Int, Real};
    pub use super::regex::sorts::*;
    pub use super::sequence::sorts::*;
}

/// What else users can name.
pub(crate) mod public {
    pub use super::bitvec::public::*;
    pub use super::families::*;
    pub use super::float::public::*;
    pub use super::sequence::public::*;
}

pub mod ops {
    pub use super::arithmetic::ops::*;
    pub use super::array::ops::*;
    pub use super::bitvec::ops::*;
    pub use super::boolean::ops::*;
    pub use super::cardinality::*;
    pub use super::cast_source::*;
    pub use super::datatype::ops::*;
    pub use super::float::ops::*;
    pub use super::generic::*;
    pub use super::power::ops::*;
    pub use super::regex::ops::*;
    pub use super::sequence::ops::*;
}
