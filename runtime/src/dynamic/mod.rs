//! Terms and values whose sorts are known only at run time.

mod assignment;
pub(crate) mod datatype;
mod decode;
mod encode;
#[allow(
    missing_docs,
    clippy::missing_errors_doc,
    clippy::missing_panics_doc,
    clippy::must_use_candidate,
    reason = "it is hidden from users"
)]
pub mod expansion;
pub(crate) mod func;
pub(crate) mod interop;
mod rewrite;
mod scalars;
pub(crate) mod snapshot;
pub(crate) mod sort;
pub(crate) mod spelling;
pub(crate) mod term;
pub(crate) mod value;
mod view;

pub(crate) mod prelude {
    pub use super::func::DynFunc;
    pub use super::snapshot::{Snapshot, ToSnapshot};
    pub use super::sort::DynSort;
    pub use super::term::DynTerm;
    pub use super::value::Value;
}

pub(crate) mod public {
    pub use super::datatype::{Constructor, DatatypeSpec, FieldSort};
    pub use super::prelude::*;
    pub use super::sort::SortKind;
    pub use super::view::View;
    pub use crate::ffi::structure::Binder;
    pub use crate::untyped::func_kind::FuncKind;
}
