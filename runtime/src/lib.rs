//! Z3 constraints in Rust's own syntax, checked for sorts when the program compiles.
//!
//! Z3 is an SMT solver. You state facts about unknown values, and it finds values that make all of
//! them true, or shows that there are none. This page shows the main calls; the [`manual`] has the
//! rest, starting with the [guide](manual::guide).
//!
//! # Solve
//!
//! [`declare!`] makes variables, [`smt!`] builds a [`Term`] from them and from ordinary Rust
//! values, and a [`Solver`] looks for a [`Model`] in which the asserted terms hold.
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
//! A term's sort is its type, so a mistake of sort is a compile error:
//!
//! ```compile_fail
//! # use z3_dsl::prelude::*;
//! // error: `+` needs two operands of one sort, found `Int` and `Bool`
//! let _ = smt!(<x: Int, b: Bool> x + b > 0);
//! ```
//!
//! # Prove
//!
//! [`prove`] shows that a claim holds for all values of its variables, or gives a counterexample.
//! [`Int`] is unbounded, while `u8`, `i32`, `f64` and the like have Rust's widths and signs.
//!
//! ```
//! use z3_dsl::prelude::*;
//!
//! assert!(prove(smt!(<n: Int> n + 1 > n))?.is_proved());
//! assert!(!prove(smt!(<n: u8> n + 1 > n))?.is_proved()); // 255 wraps to 0.
//! # Ok::<(), z3_dsl::Error>(())
//! ```
//!
//! # Use your own types
//!
//! [`Z3Tuple`], [`Z3Enum`] and [`Z3Datatype`] make a struct or an enum a sort. A model gives it
//! back as a Rust value.
//!
//! ```
//! use z3_dsl::prelude::*;
//!
//! #[derive(Z3Tuple, Debug, PartialEq)]
//! struct Rectangle { width: u8, height: u8 }
//!
//! declare!(r: Rectangle);
//! let mut solver = Solver::new();
//! solver.assert(smt!(1 < r.width < r.height < 16 && r.width * r.height == 35))?;
//! let model = solver.solve()?.expect("35 is not prime");
//! assert_eq!(model.get::<Rectangle>(&r)?, Rectangle { width: 5, height: 7 });
//! # Ok::<(), z3_dsl::Error>(())
//! ```
//!
//! # Optimize
//!
//! An [`Optimizer`] finds the best model, and says whether its [`Optimum`] is attained.
//!
//! ```
//! use z3_dsl::prelude::*;
//!
//! declare!(chairs: Int, tables: Int);
//! let mut optimizer = Optimizer::new();
//! optimizer.assert(smt!(chairs >= 0 && tables >= 0 && 2 * chairs + 5 * tables <= 23))?;
//! let profit = optimizer.maximize(smt!(3 * chairs + 8 * tables))?;
//! optimizer.check()?;
//! assert_eq!(optimizer.optimum(&profit)?, Optimum::Attained(36));
//! # Ok::<(), z3_dsl::Error>(())
//! ```
//!
//! # Go further
//!
//! | To | See |
//! |---|---|
//! | Learn what `smt!` takes | [The language](manual::language), [the operators](manual::operators) |
//! | Use bit-vectors, floats, strings, arrays or sets | [Numbers](manual::numbers), [collections](manual::collections) |
//! | Use scopes, unsat cores, timeouts or tactics | [Solving](manual::solving) |
//! | Build terms whose sorts are known only at run time | [`smt_dyn!`], [`DynTerm`], [interop](manual::interop) |
//! | Run, import or export SMT-LIB | [`Solver::run_smtlib`], [scripts](manual::scripts) |
//! | Find a loop invariant | [Horn clauses](manual::horn_clauses) |
//! | Generate test data that meets constraints | [Generation](manual::generation) |
//! | Get Z3 | [Installing](manual::installing) |

mod dynamic;
mod error;
#[allow(unsafe_code)]
mod ffi;
mod interrupt;
mod macros;
pub mod manual;
mod smtlib;
mod solve;
mod status;
mod typed;
mod untyped;
mod z3_faults;

pub use num_bigint::BigInt;
pub use num_rational::BigRational;

pub use dynamic::public::*;
pub use error::{Error, Result};
pub use ffi::set_stack_size;
pub use interrupt::gate::InterruptHandle;
pub use macros::user_sorts::{Z3Datatype, Z3Enum, Z3Tuple};
pub use solve::backend::process::Backend;
pub use solve::optimizer::public::*;
pub use solve::params::{ParamValue, global_param, set_global_param};
pub use solve::solver::public::*;
pub use solve::statistics::Statistics;
pub use solve::tactic::{Probe, Tactic};
pub use typed::expansion::{PlainDecimal, PlainInteger, release_kept_terms};
pub use typed::func::{Func, Rank};
pub use typed::model::{FromModel, Model, Readable};
pub use typed::sort::{HasSort, Sort};
pub use typed::term::{Assertion, Term, TermOf, Terms};
pub use typed::theory::public::*;
pub use typed::theory::sorts::*;
pub use typed::variable::{Declare, fresh, var};

/// The macros, sorts and types that most programs need.
pub mod prelude {
    pub use crate::Tactic;
    pub use crate::dynamic::prelude::*;
    pub use crate::solve::optimizer::prelude::*;
    pub use crate::solve::solver::prelude::*;
    pub use crate::typed::theory::sorts::*;
    pub use crate::{BigInt, BigRational, Func, Model, Sort, Term, TermOf};
    pub use crate::{
        Z3Datatype, Z3Enum, Z3Tuple, register_enum_sort, register_sort, register_tuple_sort,
    };
    pub use crate::{declare, define, fresh, smt, smt_dyn, var};
}

/// What expansions call. It is not part of the API and may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use crate::solve::backend::process::child::{ChildProcess, Program};
    pub use crate::typed::expansion::calls::{Condition, Visit, both};
    pub use crate::typed::expansion::reflect;
    pub use crate::typed::sort::HasSort;
    pub use crate::typed::theory::datatype::derived;
    pub use crate::typed::theory::sorts;

    /// One level down, rustc's messages name these items by their own paths and not by this one.
    pub mod expansion {
        pub use super::{HasSort, sorts};
        pub use crate::dynamic::expansion as dynamic;
        pub use crate::typed::expansion::calls::*;
        pub use crate::typed::theory::ops;
        pub use crate::typed::variable::{declared, variable_list, variables};
    }
}

/// The procedural macros behind the documented ones. Their path shows in rustc's messages.
#[doc(hidden)]
pub mod procedural {
    pub use crate::typed::expansion::reflect;
    pub use z3_dsl_macros::{
        declare, define, register_enum_sort, register_sort, register_tuple_sort, smt, smt_dyn,
    };
}
