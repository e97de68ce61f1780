//! Solving: assertions in scopes, checks and models.

mod assertions;
mod backends;
mod copy;
pub(crate) mod cores;
mod encoding;
mod one_sort;
mod prove;
pub(crate) mod scope;
mod scripts;
mod search;
mod settings;
mod solutions;

use std::cell::OnceCell;
use std::fmt;

use crate::error::{Error, Result};
use crate::ffi::Node;
use crate::ffi::thread_bound::thread_bound;
use crate::smtlib::import::Declarations;
use crate::solve::backend::process::Provers;
pub(crate) use crate::solve::backend::z3::{Content, Outcome};
use crate::solve::backend::z3::{Engine, Kind, Logic};
use crate::solve::limits::Limits;
use crate::solve::tactic::Tactic;
use crate::typed::model::Model;
use crate::typed::term::{Assertion, Term, Terms};
use crate::typed::theory::sorts::Bool;
pub(crate) use assertions::Assertions;
use encoding::Encoding;
pub(crate) use scope::{Depths, Scoped};
pub(crate) use search::{Decision, Search};

pub(crate) mod prelude {
    pub use super::Solver;
    pub use super::prove::{Verdict, prove};
    pub use crate::status::{Reason, Status};
}

pub(crate) mod public {
    pub use super::prelude::*;
    pub use super::scope::Scope;
    pub use super::solutions::Solutions;
}

use public::{Scope, Solutions, Status};

const NOT_CHECKED: &str = "the current assertions have not been checked";

/// A stack of assertions, and the means to ask whether they can all hold.
///
/// ```
/// use z3_dsl::prelude::*;
///
/// declare!(x: Int);
/// let mut solver = Solver::new();
/// solver.assert(smt!(x > 0))?;
/// {
///     let mut inner = solver.scope();
///     inner.assert(smt!(x < 0))?;
///     assert_eq!(inner.check()?, Status::Unsat);
/// }
/// assert_eq!(solver.check()?, Status::Sat);
/// # Ok::<(), z3_dsl::Error>(())
/// ```
pub struct Solver {
    assertions: Assertions,
    encoding: Encoding,
    engine: Engine,
    /// The other programs, if any, that answer in place of the engine or beside it.
    provers: Option<Provers>,
    /// The answer for the assertions as they are now.
    answer: Option<Answer>,
    /// Z3's side of the last check that ran to its end.
    outcome: Option<Outcome>,
    limits: Limits,
    /// Scopes up to this depth belong to live [`Scope`] guards, which alone pop them.
    guarded_depth: usize,
    /// The names that scripts have declared in the open scopes.
    declarations: Declarations,
}

thread_bound!(Solver);

struct Answer {
    status: Status,
    /// The named assertions, and the assumptions of the check.
    assumptions: Vec<Node>,
    /// The core, once it is smaller than Z3's.
    core: Option<Vec<Node>>,
    /// Z3 gives the same model each time, with what evaluation has added to it since.
    model: OnceCell<Result<Model>>,
}

impl Solver {
    /// A solver for any theory.
    #[must_use]
    pub fn new() -> Self {
        Self::with_engine(Engine::new(Kind::General))
    }

    /// A solver tuned for an SMT-LIB logic, such as `QF_LIA`, or for Z3's `QF_FD`.
    ///
    /// While the assertions go beyond the logic, it works as [`Solver::new`] does.
    ///
    /// # Errors
    ///
    /// If Z3 does not know the logic.
    pub fn for_logic(logic: &str) -> Result<Self> {
        let logic = Logic::named(logic)?;
        Ok(Self::with_engine(Engine::new(Kind::Logic(logic))))
    }

    /// A solver that runs `tactic` on all assertions at each check.
    ///
    /// If the tactic fails or leaves the question open, the check says [`Status::Unknown`].
    ///
    /// # Errors
    ///
    /// If the tactic nests too deeply.
    pub fn from_tactic(tactic: &Tactic) -> Result<Self> {
        tactic.make()?;
        Ok(Self::with_engine(Engine::new(Kind::Tactic(tactic.clone()))))
    }

    /// A solver that helps to verify an answer. Verifying its answers too would never end.
    pub(crate) fn unverified() -> Self {
        let mut solver = Self::new();
        solver.engine.verifies = false;
        solver
    }

    fn with_engine(engine: Engine) -> Self {
        Self {
            assertions: Assertions::default(),
            encoding: Encoding::default(),
            engine,
            provers: None,
            answer: None,
            outcome: None,
            limits: Limits::default(),
            guarded_depth: 0,
            declarations: Declarations::default(),
        }
    }

    /// Adds an assertion to the current scope.
    ///
    /// # Errors
    ///
    /// If a name would have two sorts among the live assertions. Nothing is added then.
    pub fn assert(&mut self, formula: impl Assertion) -> Result<()> {
        self.assert_node(formula.formula())
    }

    pub(crate) fn assert_node(&mut self, formula: &Node) -> Result<()> {
        self.assertions.add(formula)?;
        self.answer = None;
        Ok(())
    }

    /// Adds all of the formulas, each under its name if it has one, or none of them.
    pub(crate) fn assert_nodes<'a>(
        &mut self,
        formulas: impl IntoIterator<Item = (Option<&'a str>, &'a Node)>,
    ) -> Result<()> {
        self.assertions.add_all(formulas)?;
        self.answer = None;
        Ok(())
    }

    /// Adds several assertions to the current scope.
    ///
    /// # Errors
    ///
    /// As for [`assert`](Self::assert). None of them is added then.
    pub fn assert_all(&mut self, formulas: impl IntoIterator<Item: Assertion>) -> Result<()> {
        let formulas: Vec<_> = formulas.into_iter().collect();
        self.assert_nodes(formulas.iter().map(|formula| (None, formula.formula())))
    }

    /// The live assertions, named or not, from the oldest to the newest.
    #[must_use]
    pub fn assertions(&self) -> Vec<Term<Bool>> {
        let formulas = self.stack().formulas();
        formulas.iter().cloned().map(Term::from_node).collect()
    }

    pub(crate) fn stack(&self) -> &Assertions {
        &self.assertions
    }

    /// Says whether the assertions can all hold. Where they go beyond Booleans, linear arithmetic
    /// and bit-vectors, a sat is first checked against its model.
    ///
    /// # Errors
    ///
    /// If Z3 fails.
    pub fn check(&mut self) -> Result<Status> {
        self.check_nodes(&[])
    }

    /// Like [`check`](Self::check), with further formulas that hold for this call only.
    ///
    /// # Errors
    ///
    /// As for [`assert`](Self::assert) and [`check`](Self::check).
    pub fn check_assuming(&mut self, assumptions: &[impl Assertion]) -> Result<Status> {
        let assumptions: Vec<_> = assumptions.iter().map(Assertion::formula).collect();
        self.check_nodes(&assumptions)
    }

    /// Checks that the terms could be asserted, and adds nothing.
    pub(crate) fn admit(&mut self, terms: &[&Node]) -> Result<()> {
        self.assertions.admit(terms)
    }

    /// The model that the last check found.
    ///
    /// # Errors
    ///
    /// Unless that check said [`Status::Sat`] and the assertions have not changed since.
    pub fn model(&self) -> Result<Model> {
        self.require_sat().map_err(Error::NoModel)?;
        let Some(answer) = &self.answer else {
            unreachable!("sat is an answer");
        };
        // A clone has no outcome, but its answer holds the model already.
        let fetch = || match &self.outcome {
            Some(outcome) => outcome.model(),
            None => Err(Error::NoModel("Z3's optimizer answered the last check")),
        };
        answer.model.get_or_init(fetch).clone()
    }

    /// Says why not, unless the answer for the current assertions is sat.
    pub(crate) fn require_sat(&self) -> Result<(), &'static str> {
        match self.status() {
            Some(Status::Sat) => Ok(()),
            Some(Status::Unsat) => Err("the last check said unsat"),
            Some(Status::Unknown(_)) => Err("the last check said unknown"),
            None => Err(NOT_CHECKED),
        }
    }

    /// The assertions and assumptions of the last check, if nothing has changed since.
    pub(crate) fn checked_formulas(&self) -> Option<impl Iterator<Item = &Node>> {
        let assumptions = &self.answer.as_ref()?.assumptions;
        Some(self.assertions.formulas().iter().chain(assumptions))
    }

    pub(crate) fn forget_answer(&mut self) {
        self.answer = None;
    }

    fn status(&self) -> Option<&Status> {
        self.answer.as_ref().map(|answer| &answer.status)
    }

    /// Checks, and gives a model or `None` if there is none.
    ///
    /// # Errors
    ///
    /// [`Error::Unknown`] if Z3 cannot tell, or as for [`check`](Self::check).
    pub fn solve(&mut self) -> Result<Option<Model>> {
        match self.check()? {
            Status::Sat => self.model().map(Some),
            Status::Unsat => Ok(None),
            Status::Unknown(reason) => Err(Error::Unknown(reason)),
        }
    }

    /// Opens a scope. [`pop`](Self::pop) takes back all that is asserted in it.
    pub fn push(&mut self) {
        self.assertions.push();
        self.answer = None;
    }

    /// Closes the innermost `count` scopes.
    ///
    /// # Errors
    ///
    /// If fewer are open, not counting those that a [`Scope`] will close. None is closed then.
    pub fn pop(&mut self, count: usize) -> Result<()> {
        let open = self.depth() - self.guarded_depth;
        if count > open {
            return Err(Error::TooManyPops {
                requested: count,
                open,
            });
        }
        self.pop_to(self.depth() - count);
        Ok(())
    }

    fn pop_to(&mut self, depth: usize) {
        if depth < self.depth() {
            self.assertions.pop_to(depth);
            self.declarations.pop_to(depth);
            self.encoding.pop(&self.assertions);
            self.engine.pop(&self.assertions);
            if let Some(provers) = &mut self.provers {
                provers.pop_to(depth);
            }
            self.answer = None;
        }
    }

    /// How many scopes are open.
    #[must_use]
    pub fn depth(&self) -> usize {
        self.assertions.depth()
    }

    /// Removes all assertions and scopes, and keeps the settings.
    ///
    /// The scopes of live [`Scope`] guards stay open, and empty.
    pub fn reset(&mut self) {
        self.assertions = Assertions::default();
        self.encoding = Encoding::default();
        self.declarations = Declarations::default();
        self.engine.reset();
        if let Some(provers) = &mut self.provers {
            provers.reset();
        }
        self.outcome = None;
        self.answer = None;
        for _ in 0..self.guarded_depth {
            self.assertions.push();
        }
    }

    /// Opens a scope that closes when the guard is dropped. The guard derefs to the solver.
    pub fn scope(&mut self) -> Scope<'_> {
        Scope::new(self)
    }

    /// Iterates over models that differ in the value of at least one of `terms`.
    ///
    /// The solver is as before once the iterator is dropped.
    ///
    /// ```
    /// use z3_dsl::prelude::*;
    ///
    /// declare!(x: Int, flag: Bool);
    /// let mut solver = Solver::new();
    /// solver.assert(smt!(1 <= x <= 3))?;
    /// assert_eq!(solver.solutions(&[&x]).count(), 3);
    /// assert_eq!(solver.solutions(&(&x, &flag)).count(), 6);
    /// # Ok::<(), z3_dsl::Error>(())
    /// ```
    pub fn solutions<'a, T: Terms + ?Sized>(&'a mut self, terms: &T) -> Solutions<'a> {
        Solutions::new(self.scope(), terms)
    }
}

impl Default for Solver {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Solver {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Solver")
            .field("assertions", &self.assertions.formulas().len())
            .field("depth", &self.depth())
            .field("status", &self.status())
            .finish_non_exhaustive()
    }
}
