//! The sorts and their operators. Each row of the macro's operator table names a function in [`ops`].

mod arithmetic;
mod boolean;
mod cardinality;
pub(crate) mod families;
mod generic;
mod numbers;
mod quantifier;

pub(crate) use quantifier::quantify;

pub mod sorts {
    pub use super::boolean::Bool;
    pub use super::numbers::{Int, Real};
}

pub mod ops {
    pub use super::arithmetic::ops::*;
    pub use super::boolean::ops::*;
    pub use super::cardinality::*;
    pub use super::generic::*;
}
