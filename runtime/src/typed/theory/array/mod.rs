//! Arrays and sets, and the tables that models give for them and for functions.

mod formula;
mod map;
pub(crate) mod read;
mod set;
mod size;
mod table;

pub(crate) use read::{array_table, function_table};
pub use size::Listable;

pub(super) mod sorts {
    pub use super::map::Array;
    pub use super::set::Set;
    pub use super::table::Table;
}

pub(super) mod ops {
    pub use super::map::ops::*;
    pub use super::set::ops::*;
}
