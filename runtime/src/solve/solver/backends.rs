//! Solvers that use other programs in place of Z3, or beside it.

use super::Solver;
use crate::error::Result;
use crate::solve::backend::process::{Arrangement, Backend, Provers};

impl Solver {
    /// A solver whose checks go to another program, which runs for as long as the solver lives.
    ///
    /// Each model is checked against the assertions. See [`Backend`] for an example, and the
    /// [manual](crate::manual::provers) for the details.
    ///
    /// # Errors
    ///
    /// [`Error::Backend`](crate::Error::Backend) if the program cannot be started.
    pub fn with_backend(backend: Backend) -> Result<Self> {
        Self::with_provers(Arrangement::Alone, [backend])
    }

    /// A solver for which Z3 answers, but says unsat only if another program agrees.
    ///
    /// If that program says sat, the check fails with
    /// [`Error::Disagreement`](crate::Error::Disagreement). If it gives no answer, the check says
    /// [`Status::Unknown`](crate::Status::Unknown).
    ///
    /// ```no_run
    /// use z3_dsl::Backend;
    /// use z3_dsl::prelude::*;
    ///
    /// declare!(a: u32, b: u32);
    /// let mut solver = Solver::confirmed_by(Backend::cvc5())?;
    /// solver.assert(smt!((a & b) + (a | b) != a + b))?;
    /// assert_eq!(solver.check()?, Status::Unsat);
    /// # Ok::<(), z3_dsl::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`with_backend`](Self::with_backend).
    pub fn confirmed_by(backend: Backend) -> Result<Self> {
        Self::with_provers(Arrangement::Confirming, [backend])
    }

    /// A solver that runs other programs beside Z3. The first sat or unsat wins, and the others are
    /// stopped. A program that fails drops out of that check.
    ///
    /// ```no_run
    /// use z3_dsl::Backend;
    /// use z3_dsl::prelude::*;
    ///
    /// declare!(x: Str, y: Str);
    /// let mut solver = Solver::racing([Backend::cvc5()])?;
    /// solver.assert(smt!(x + "a" + y == y + "b" + x))?;
    /// assert_eq!(solver.check()?, Status::Unsat);
    /// # Ok::<(), z3_dsl::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`with_backend`](Self::with_backend).
    pub fn racing(backends: impl IntoIterator<Item = Backend>) -> Result<Self> {
        Self::with_provers(Arrangement::Racing, backends)
    }

    fn with_provers(
        arrangement: Arrangement,
        backends: impl IntoIterator<Item = Backend>,
    ) -> Result<Self> {
        let mut provers = Provers::new((arrangement, backends.into_iter().collect()));
        // A missing program is reported here, and not by some later check.
        provers.start()?;
        Ok(Self {
            provers: Some(provers),
            ..Self::new()
        })
    }
}
