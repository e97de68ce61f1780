//! The only `unsafe` code: it owns Z3's handles, their reference counts and the error code.
//!
//! Three facts make the calls sound, and the `SAFETY` comments build on them:
//!
//! - A thread has one [`Context`] at a time, and every handle keeps it alive. No handle is `Send`,
//!   so any two that meet in a call belong to the same live context.
//! - Z3 keeps a result alive only until the next call. Every handle takes its reference at once,
//!   and every returned string is copied at once.
//! - Terms, sorts and declarations are one C type but three Rust types, so none is passed for
//!   another.
//!
//! Z3 recurses on the depth of terms, so every call that looks below the root of one runs on a
//! large stack.

pub(crate) mod arithmetic;
pub(crate) mod array;
mod ast;
pub(crate) mod bitvec;
pub(crate) mod boolean;
mod build;
pub(crate) mod cardinality;
mod context;
pub(crate) mod datatype;
pub(crate) mod float;
mod handle;
mod inspect;
pub(crate) mod interop;
mod lambda_guard;
mod model;
pub(crate) mod params;
pub(crate) mod process;
pub(crate) mod quantifier;
pub(crate) mod regex;
mod rewrite;
pub(crate) mod sequence;
pub(crate) mod smtlib;
pub(crate) mod solver;
mod stack;
pub(crate) mod structure;
mod symbol;
pub(crate) mod thread_bound;
pub(crate) mod typed_node;

pub(crate) use ast::Decl;
pub use ast::{Node, SortNode};
use context::Context;
pub(crate) use model::{RawModel, RawTable};
pub use stack::set_stack_size;
pub(crate) use symbol::{Owner, Symbol};
