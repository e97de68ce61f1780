//! What can go wrong.

use crate::status::Reason;

/// The result of a call that can fail with an [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// A failure of this crate or of Z3.
///
/// ```
/// use z3_dsl::prelude::*;
/// use z3_dsl::Error;
///
/// declare!(x: Int);
/// let mut solver = Solver::new();
/// solver.assert(smt!(x == 300))?;
/// let model = solver.solve()?.expect("x is given");
/// assert!(matches!(model.get::<u8>(&x), Err(Error::OutOfRange { .. })));
/// # Ok::<(), z3_dsl::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Z3 refused a call. This is its message.
    #[error("Z3: {0}")]
    Z3(String),

    /// A name would have two sorts among a solver's live assertions.
    #[error("`{name}` is in use with sort `{first}`, so it cannot also have sort `{second}`")]
    SortClash {
        /// The variable or function.
        name: String,
        /// The sort that it has already.
        first: String,
        /// The sort that was refused.
        second: String,
    },

    /// Z3 gave no answer where one was needed.
    #[error("the solver could not decide: {0}")]
    Unknown(Reason),

    /// A model was asked for, but the last check does not provide one.
    #[error("there is no model: {0}")]
    NoModel(&'static str),

    /// More scopes were popped than are open.
    #[error("cannot pop {requested} scope(s): {open} can be popped here")]
    TooManyPops {
        /// How many were to be popped.
        requested: usize,
        /// How many could have been.
        open: usize,
    },

    /// A parameter does not exist, or does not take the value.
    #[error("parameter `{name}`: {problem}")]
    Parameter {
        /// The name as it was given.
        name: String,
        /// What is wrong with it.
        problem: String,
    },

    /// An unsat core was asked for, but the last check does not provide one.
    #[error("there is no unsat core: {0}")]
    NoCore(&'static str),

    /// An optimum was asked for, but it is not known.
    #[error("there is no optimum: {0}")]
    NoOptimum(String),

    /// Nothing of this kind has the name.
    #[error("there is no {kind} named `{name}`")]
    NotFound {
        /// What was looked for, such as "tactic".
        kind: &'static str,
        /// The name as it was given.
        name: String,
    },

    /// A name that must be unique is in use.
    #[error("the name `{0}` is in use already")]
    DuplicateName(String),

    /// An SMT-LIB script cannot be imported.
    #[error("SMT-LIB line {line}, column {column}: {message}")]
    Smtlib {
        /// Counted from 1.
        line: usize,
        /// Counted from 1.
        column: usize,
        /// What is wrong there.
        message: String,
    },

    /// A file cannot be read.
    #[error("cannot read {}: {message}", path.display())]
    Io {
        /// The file.
        path: std::path::PathBuf,
        /// The cause.
        message: String,
    },

    /// Sorts that are known only at run time do not agree.
    #[error("{0}")]
    IllSorted(String),

    /// A term of the `z3` crate belongs to another Z3 context than this thread's terms.
    #[error("the term belongs to another Z3 context")]
    ForeignContext,

    /// An array, set or function is not a finite table, or a set or map has no end.
    #[error("the value is not finite: {0}")]
    NotFinite(String),

    /// The linked Z3, or this crate, cannot do this.
    #[error("{0}")]
    Unsupported(String),

    /// A value lies outside what the target can hold.
    #[error("{value} does not fit `{target}`")]
    OutOfRange {
        /// The value.
        value: String,
        /// The Rust type or the sort.
        target: String,
    },

    /// Values were asked for, but none meets the constraints.
    #[error("no value meets the constraints")]
    Unsatisfiable,

    /// A value of a datatype is nested too deeply to go between Rust and Z3.
    #[error("a value of `{sort}` is nested more than {limit} levels deep")]
    TooDeep {
        /// The sort at which the limit was reached.
        sort: String,
        /// How deep a value may be.
        limit: usize,
    },

    /// Evaluating a recursive function took too much time or memory. This is the limit.
    #[error(
        "evaluation was stopped after {0}: a recursive function may not terminate on its arguments"
    )]
    RecursionLimit(String),

    /// A solver in another process cannot be started, has failed, or has refused a command.
    #[error("`{program}` {problem}")]
    Backend {
        /// The program, as it was named.
        program: String,
        /// What went wrong.
        problem: String,
    },

    /// Z3 says unsat, and the program that was to confirm that says sat. One of them is wrong.
    #[error("Z3 says unsat, but `{program}` says sat, to this script:\n{script}")]
    Disagreement {
        /// The program, as it was named.
        program: String,
        /// The question, in SMT-LIB.
        script: String,
    },

    /// An irrational number was read as a rational.
    #[error("{0} is irrational; read it as `f64` for an approximation")]
    Irrational(String),

    /// The model leaves this term, which is not a plain value. Quantifiers can cause that.
    #[error("the model does not reduce the term to a value; it leaves {0}")]
    NotAValue(String),
}
