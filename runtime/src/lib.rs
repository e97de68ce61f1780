//! Z3 constraints in Rust's own syntax, checked for sorts when the program compiles.
//!
//! ```
//! use z3_dsl::prelude::*;
//!
//! declare!(x: Int, y: Int);
//! let total = 10;
//! let mut solver = Solver::new();
//! solver.assert(smt!(x + y == total && x - y == 4))?;
//! let model = solver.solve()?.expect("7 and 3 fit");
//! assert_eq!(model.get::<i64>(&x)?, 7);
//! # Ok::<(), z3_dsl::Error>(())
//! ```
//!
//! Start with [`smt!`], [`declare!`] and [`Solver`].

mod definition;
mod dynamic;
mod error;
mod evaluate;
#[allow(
    missing_docs,
    clippy::must_use_candidate,
    clippy::return_self_not_must_use,
    reason = "it is hidden from users"
)]
mod expansion;
#[allow(unsafe_code)]
mod ffi;
mod func;
mod interop;
mod limits;
mod macros;
mod model;
mod model_text;
mod names;
mod optimizer;
mod params;
mod residue;
mod smtlib;
mod solver;
mod sort;
mod statistics;
mod tactic;
mod term;
#[allow(
    missing_docs,
    reason = "the operator table documents the hidden functions"
)]
mod theory;
mod user_sorts;
mod variable;
mod walk;

pub use num_bigint::BigInt;
pub use num_rational::BigRational;

pub use dynamic::public::*;
pub use error::{Error, Result};
pub use expansion::{PlainDecimal, PlainInteger, release_kept_terms};
pub use ffi::set_stack_size;
pub use func::{Func, Rank};
pub use limits::InterruptHandle;
pub use model::{FromModel, Model, Readable};
pub use optimizer::public::*;
pub use params::{ParamValue, global_param, set_global_param};
pub use solver::public::*;
pub use sort::{HasSort, Sort};
pub use statistics::Statistics;
pub use tactic::{Probe, Tactic};
pub use term::{Assertion, Term, TermOf, Terms};
pub use theory::public::*;
pub use theory::sorts::*;
pub use user_sorts::{Z3Datatype, Z3Enum, Z3Tuple};
pub use variable::{Declare, fresh, var};

/// The macros, sorts and types that most programs need.
pub mod prelude {
    pub use crate::Tactic;
    pub use crate::dynamic::prelude::*;
    pub use crate::optimizer::prelude::*;
    pub use crate::solver::prelude::*;
    pub use crate::theory::sorts::*;
    pub use crate::{BigInt, BigRational, Func, Model, Sort, Term, TermOf};
    pub use crate::{
        Z3Datatype, Z3Enum, Z3Tuple, register_enum_sort, register_sort, register_tuple_sort,
    };
    pub use crate::{declare, define, fresh, smt, var};
}

/// What expansions call. It is not part of the API and may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use z3_dsl_macros::{
        declare, define, register_enum_sort, register_sort, register_tuple_sort, smt,
    };

    pub use crate::expansion::calls::*;
    pub use crate::sort::HasSort;
    pub use crate::theory::datatype::derived;
    pub use crate::theory::{ops, sorts};
    pub use crate::variable::{declared, variable_list, variables};
}
