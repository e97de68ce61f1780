//! Reading and writing solvers and optimizers as SMT-LIB.

use std::path::Path;

use super::optimizer::Optimizer;
use super::optimizer::objective::Objective;
use super::solver::Solver;
use crate::error::Result;
use crate::smtlib::problem::Problem;
use crate::smtlib::{export, source};
use crate::typed::theory::sorts::Real;
use crate::untyped::goal::Priority;

impl Solver {
    /// Adds the assertions of an SMT-LIB script to the current scope.
    ///
    /// The script declares every name that it uses. A name is the same variable as the one declared
    /// in Rust with that name and sort. `:named` assertions keep their names for unsat cores.
    ///
    /// The script states one problem and runs nothing. Its `push` and `pop` are its own, and
    /// commands that would change the solver or the process are errors.
    ///
    /// ```
    /// use z3_dsl::prelude::*;
    ///
    /// declare!(x: Int);
    /// let mut solver = Solver::new();
    /// solver.assert_smtlib("(declare-const x Int) (assert (= (* 6 x) 42))")?;
    /// assert_eq!(solver.solve()?.expect("7 fits").get::<i64>(&x)?, 7);
    /// # Ok::<(), z3_dsl::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Smtlib`](crate::Error::Smtlib), with the line and column of the first mistake.
    /// Nothing is added then.
    pub fn assert_smtlib(&mut self, script: impl AsRef<str>) -> Result<()> {
        self.assert_script(script.as_ref().as_bytes())
    }

    fn assert_script(&mut self, text: &[u8]) -> Result<()> {
        let problem = Problem::read(text)?;
        problem.require_no_goals()?;
        (self.assert_nodes(problem.assertions())).map_err(|error| problem.locate(&error))
    }

    /// Like [`assert_smtlib`](Self::assert_smtlib), from a file in UTF-8, UTF-16 or UTF-32.
    ///
    /// # Errors
    ///
    /// [`Error::Io`](crate::Error::Io) if the file cannot be read, or as for `assert_smtlib`.
    pub fn assert_smtlib_file(&mut self, path: impl AsRef<Path>) -> Result<()> {
        self.assert_script(&source::read_file(path.as_ref())?)
    }

    /// A script that declares what the live assertions mention, asserts them and asks for a check.
    ///
    /// A name that SMT-LIB cannot say gets a stand-in, which [`assert_smtlib`](Self::assert_smtlib)
    /// reads back as that name. Scopes and settings are not written.
    ///
    /// ```
    /// use z3_dsl::prelude::*;
    ///
    /// let mut solver = Solver::new();
    /// solver.assert(smt!(<x: Int> x > -1))?;
    /// assert_eq!(
    ///     solver.to_smtlib(),
    ///     "(set-logic ALL)\n(declare-fun x () Int)\n(assert (> x (- 1)))\n(check-sat)\n",
    /// );
    /// # Ok::<(), z3_dsl::Error>(())
    /// ```
    #[must_use]
    pub fn to_smtlib(&self) -> String {
        export::write(self.stack().with_names(), &[])
    }
}

impl Optimizer {
    /// As [`Solver::assert_smtlib`], with Z3's `minimize`, `maximize`, `assert-soft` and
    /// `:opt.priority`.
    ///
    /// It gives the script's objectives in their order, with one for each group of soft constraints.
    /// Their optima are read as reals, whatever their sorts.
    ///
    /// ```
    /// use z3_dsl::prelude::*;
    ///
    /// let mut optimizer = Optimizer::new();
    /// let objectives = optimizer.assert_smtlib("(declare-const x Int) (assert (< x 8)) (maximize x)")?;
    /// optimizer.check()?;
    /// assert_eq!(optimizer.optimum(&objectives[0])?, Optimum::Attained(7.0));
    /// # Ok::<(), z3_dsl::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Solver::assert_smtlib`].
    pub fn assert_smtlib(&mut self, script: impl AsRef<str>) -> Result<Vec<Objective<Real>>> {
        self.assert_script(script.as_ref().as_bytes())
    }

    fn assert_script(&mut self, text: &[u8]) -> Result<Vec<Objective<Real>>> {
        let (problem, before) = (Problem::read(text)?, self.goals().len());
        self.extend(problem.assertions(), problem.goals())
            .map_err(|error| problem.locate(&error))?;
        if let Some(priority) = problem.priority {
            self.set_priority(priority);
        }
        self.objectives_from(before)
    }

    /// Like [`assert_smtlib`](Self::assert_smtlib), from a file in UTF-8, UTF-16 or UTF-32.
    ///
    /// # Errors
    ///
    /// As for [`Solver::assert_smtlib_file`].
    pub fn assert_smtlib_file(&mut self, path: impl AsRef<Path>) -> Result<Vec<Objective<Real>>> {
        self.assert_script(&source::read_file(path.as_ref())?)
    }

    /// As [`Solver::to_smtlib`], with the objectives and soft constraints in Z3's commands.
    #[must_use]
    pub fn to_smtlib(&self) -> String {
        let script = export::write(self.stack().with_names(), self.goals());
        match self.priority() {
            Priority::Lexicographic => script,
            other => format!("(set-option :opt.priority {})\n{script}", other.keyword()),
        }
    }
}
