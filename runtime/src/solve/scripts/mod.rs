//! Running, importing and exporting SMT-LIB scripts.

mod run;

use std::path::Path;

use self::run::{import, run};
use super::optimizer::Optimizer;
use super::optimizer::objective::Objective;
use super::solver::Solver;
use crate::error::Result;
use crate::smtlib::{export, source};
use crate::status::Status;
use crate::typed::theory::sorts::Real;
use crate::untyped::goal::Priority;

impl Solver {
    /// Carries out an SMT-LIB script, and gives one answer for each of its checks.
    ///
    /// Its `push`, `pop`, `reset` and assertions act on this solver, and each check runs under the
    /// solver's limits, which the script can tighten and never lift. It writes no file and changes
    /// nothing else in the process. [The manual](crate::manual::scripts) lists what is read.
    ///
    /// ```
    /// use z3_dsl::prelude::*;
    ///
    /// declare!(x: Int);
    /// let mut solver = Solver::new();
    /// let answers = solver.run_smtlib(
    ///     "(assert (< 6 x 8))
    ///      (push) (assert (= x 0)) (check-sat) (pop)
    ///      (check-sat)",
    /// )?;
    /// assert_eq!(answers, [Status::Unsat, Status::Sat]);
    /// assert_eq!(solver.model()?.get::<i64>(&x)?, 7);
    /// # Ok::<(), z3_dsl::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Smtlib`](crate::Error::Smtlib), with the line and column of the first mistake. The
    /// whole script is read first, so nothing has changed then. Only if the solver refuses a
    /// command, as when a name clashes with one in its assertions, have the earlier ones been run.
    pub fn run_smtlib(&mut self, script: impl AsRef<str>) -> Result<Vec<Status>> {
        run(self, script.as_ref().as_bytes())
    }

    /// Like [`run_smtlib`](Self::run_smtlib), from a file in UTF-8, UTF-16 or UTF-32.
    ///
    /// # Errors
    ///
    /// [`Error::Io`](crate::Error::Io) if the file cannot be read, or as for `run_smtlib`.
    pub fn run_smtlib_file(&mut self, path: impl AsRef<Path>) -> Result<Vec<Status>> {
        run(self, &source::read_file(path.as_ref())?)
    }

    /// Adds the assertions of an SMT-LIB script to the current scope.
    ///
    /// A name is the same variable as the one declared in Rust with that name and sort, and the
    /// script need not declare it again. `:named` assertions keep their names for unsat cores.
    ///
    /// The script states one problem: what holds at its `check-sat`, or else at its end. Its `push`
    /// and `pop` are its own, and its options and `(set-logic HORN)` apply to this solver. For
    /// several checks, call [`run_smtlib`](Self::run_smtlib).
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
        import(self, script.as_ref().as_bytes())
    }

    /// Like [`assert_smtlib`](Self::assert_smtlib), from a file in UTF-8, UTF-16 or UTF-32.
    ///
    /// # Errors
    ///
    /// [`Error::Io`](crate::Error::Io) if the file cannot be read, or as for `assert_smtlib`.
    pub fn assert_smtlib_file(&mut self, path: impl AsRef<Path>) -> Result<()> {
        import(self, &source::read_file(path.as_ref())?)
    }

    /// A script that declares what the live assertions mention, asserts them and asks for a check.
    ///
    /// A name that SMT-LIB cannot say gets a stand-in, which [`assert_smtlib`](Self::assert_smtlib)
    /// reads back as that name. Scopes and settings are not written, but the logic `HORN` is.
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
        export::write(self.logic_name(), self.stack().with_names(), &[])
    }
}

impl Optimizer {
    /// As [`Solver::run_smtlib`], with Z3's `minimize`, `maximize`, `assert-soft` and
    /// `:opt.priority`. After a sat, [`model`](Self::model) is an optimal one.
    ///
    /// Under the priority `pareto`, checks in a row say sat once for each point of the front.
    ///
    /// # Errors
    ///
    /// As for [`Solver::run_smtlib`].
    pub fn run_smtlib(&mut self, script: impl AsRef<str>) -> Result<Vec<Status>> {
        run(self, script.as_ref().as_bytes())
    }

    /// Like [`run_smtlib`](Self::run_smtlib), from a file in UTF-8, UTF-16 or UTF-32.
    ///
    /// # Errors
    ///
    /// As for [`Solver::run_smtlib_file`].
    pub fn run_smtlib_file(&mut self, path: impl AsRef<Path>) -> Result<Vec<Status>> {
        run(self, &source::read_file(path.as_ref())?)
    }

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
        let before = self.goals().len();
        import(self, text)?;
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
        let script = export::write(
            self.solver().logic_name(),
            self.stack().with_names(),
            self.goals(),
        );
        match self.priority() {
            Priority::Lexicographic => script,
            other => format!("(set-option :opt.priority {})\n{script}", other.keyword()),
        }
    }
}
