//! What `smt_dyn!` expands to. Each node is a call that takes and gives an [`Operand`].
//!
//! A mistake travels upwards as an operand too, so the expansion needs no closure, and the user's
//! own `?` and `return` keep their meaning.

mod binding;
mod call;
mod cast;
mod operand;
mod overloads;
mod plain;
mod rust;

pub use binding::{bind, bit_vec, composite, float, fresh, variable};
pub use call::{apply, compare};
pub use cast::{ascribe, cast, cast_to_primitive};
pub use operand::{Operand, operand};
pub use rust::{Callee, methods};

pub use crate::dynamic::sort::DynSort;
pub use crate::ffi::structure::Binder;
