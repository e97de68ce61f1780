//! An incremental solver for word equations with linear length constraints.
//!
//! It reasons about strings itself, and uses Z3 only for integers and Booleans.
//!
//! ```
//! use seqsolve::{Answer, Solver, Sort, Term};
//!
//! let mut solver = Solver::new();
//! let x = solver.declare("x", Sort::String)?;
//! let left = Term::concat([&x, &Term::string("ba")?])?;
//! let right = Term::concat([&Term::string("ab")?, &x])?;
//! solver.assert(&left.equals(right)?)?;
//!
//! solver.push();
//! solver.assert(&x.length()?.equals(4)?)?;
//! assert_eq!(solver.check()?, Answer::Unsat);
//! solver.pop(1)?;
//!
//! solver.assert(&x.length()?.equals(5)?)?;
//! assert_eq!(solver.check()?, Answer::Sat);
//! assert_eq!(solver.model()?.evaluate(&x)?.to_string(), r#""ababa""#);
//! # Ok::<(), seqsolve::Error>(())
//! ```
//!
//! [`script`] runs SMT-LIB scripts on a [`Solver`].

#![forbid(unsafe_code)]

mod automata;
mod boolean;
mod error;
mod graph;
mod groups;
pub mod limits;
mod model;
mod operator;
mod preprocess;
mod refine;
mod regex;
mod run;
pub mod script;
mod solver;
mod term;
mod text;
mod theory;
mod words;

pub use z3_dsl::BigInt;

pub use error::{Error, Result};
pub use model::{Model, Value};
pub use operator::{Operator, Sort};
pub use regex::Regex;
pub use run::Statistics;
pub use solver::{Answer, Reason, Solver};
pub use term::Term;
pub use text::Text;
