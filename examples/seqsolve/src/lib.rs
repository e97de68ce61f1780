//! An incremental solver for SMT-LIB's theory of strings: word equations, lengths, regular
//! expressions, substrings, searches, replacements and conversions to integers.
//!
//! It reasons about strings itself, and uses Z3 only for integers and Booleans.
//!
//! # A first problem
//!
//! A [`Solver`] declares constants, which are [`Term`]s. You build conditions from them, assert
//! those, and ask whether all can hold. After [`Answer::Sat`], the [`Model`] gives any term's value.
//! [`push`](Solver::push) and [`pop`](Solver::pop) let you try an assertion and take it back.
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
//! # Operators and regular expressions
//!
//! [`Term::apply`] takes any [`Operator`], with its operands in SMT-LIB's order, and returns an
//! [`Error`] if their sorts are wrong. [`Regex`] builds regular expressions, and [`Term::is_in`]
//! matches a whole string against one. This program asks whether a filter that deletes `../` makes
//! a path safe, and gets an input for which it does not.
//!
//! ```
//! use seqsolve::{Answer, Operator, Regex, Solver, Sort, Term};
//!
//! let mut solver = Solver::new();
//! let input = solver.declare("input", Sort::String)?;
//! let path = Regex::union([Regex::range('a', 'z')?, Regex::range('.', '/')?])?.plus()?;
//! solver.assert(&input.is_in(&path)?)?;
//!
//! let (parent, nothing) = (Term::string("../")?, Term::string("")?);
//! let filtered = Term::apply(Operator::ReplaceAll, [&input, &parent, &nothing])?;
//! solver.assert(&filtered.equals(&parent)?)?;
//!
//! assert_eq!(solver.check()?, Answer::Sat);
//! let attack = solver.model()?.evaluate(&input)?.to_string();
//! assert_eq!(attack.replace("../", ""), r#""../""#);
//! # Ok::<(), seqsolve::Error>(())
//! ```
//!
//! # When there is no answer
//!
//! The theory is undecidable, so give hard problems a [timeout](Solver::set_timeout). A check that
//! runs out of time, or reaches one of the [`limits`] on memory, gives [`Answer::Unknown`] with a
//! [`Reason`]. Every model is checked against the assertions before a check gives [`Answer::Sat`].
//!
//! # Scripts
//!
//! The module [`script`] runs SMT-LIB text on a solver, as the `seqsolve` program does.

#![forbid(unsafe_code)]

mod automata;
mod boolean;
mod conflict;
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
