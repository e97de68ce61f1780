//! Tactics: Z3's steps for transforming and solving formulas.

mod probe;
mod recipe;

use std::time::Duration;

use crate::error::{Error, Result};
use crate::ffi::solver::RawTactic;
use crate::solve::params::{Param, ParamValue, problem};
use crate::solve::solver::Assertions;
use crate::typed::term::{Assertion, Term};
use crate::typed::theory::sorts::Bool;
use crate::untyped::workarounds::arrays::encode_goal;
pub use probe::Probe;
use recipe::{Recipe, Step};

/// A way to transform or solve formulas, for [`Solver::from_tactic`](crate::Solver::from_tactic).
///
/// Combinators nest up to 200 deep; using a deeper tactic is an error.
///
/// ```
/// use z3_dsl::prelude::*;
///
/// let tactic = Tactic::new("simplify")?
///     .with_param("som", true)?
///     .then(Tactic::new("solve-eqs")?)
///     .then(Tactic::new("smt")?);
/// let mut solver = Solver::from_tactic(&tactic)?;
/// solver.assert(smt!(<x: Int, y: Int> x == y + 1 && x < y))?;
/// assert_eq!(solver.check()?, Status::Unsat);
/// # Ok::<(), z3_dsl::Error>(())
/// ```
#[derive(Debug, Clone)]
#[must_use]
pub struct Tactic(Recipe);

impl Tactic {
    /// One of Z3's tactics, such as `simplify`, `bit-blast`, `sat` or `smt`.
    ///
    /// # Errors
    ///
    /// If there is none of that name.
    pub fn new(name: &str) -> Result<Self> {
        RawTactic::named(name).map_err(|_| Error::NotFound {
            kind: "tactic",
            name: name.to_owned(),
        })?;
        Ok(Self(Recipe::leaf(Step::Tactic(name.to_owned()))))
    }

    /// The names of the linked Z3's tactics.
    #[must_use]
    pub fn names() -> Vec<String> {
        RawTactic::names().unwrap_or_default()
    }

    /// This tactic with one of its parameters set.
    ///
    /// # Errors
    ///
    /// If it has no such parameter, or that does not take the value.
    pub fn with_param(self, name: &str, value: impl Into<ParamValue>) -> Result<Self> {
        let param = Param::new(name, &value.into(), &self.make()?.param_kinds()?)?;
        let tactic = Self(self.0.combine([], Step::With(param)));
        match tactic.make() {
            Ok(_) => Ok(tactic),
            Err(error) => Err(problem(name, error.to_string())),
        }
    }

    /// This tactic, and then `next` on each subgoal that it leaves.
    pub fn then(self, next: Self) -> Self {
        Self(self.0.combine([next.0], Step::Then))
    }

    /// This tactic, or `other` if this one fails.
    pub fn or_else(self, other: Self) -> Self {
        Self(self.0.combine([other.0], Step::OrElse))
    }

    /// This tactic again and again until it changes nothing, with at most `most` repetitions.
    pub fn repeat(self, most: u32) -> Self {
        Self(self.0.combine([], Step::Repeat(most)))
    }

    /// This tactic, which fails if it takes longer than `time`.
    pub fn try_for(self, time: Duration) -> Self {
        // Z3 reads zero as no limit.
        let milliseconds = u32::try_from(time.as_millis()).unwrap_or(u32::MAX).max(1);
        Self(self.0.combine([], Step::TryFor(milliseconds)))
    }

    /// `then` on formulas for which `condition` holds, and `otherwise` on others.
    pub fn cond(condition: Probe, then: Self, otherwise: Self) -> Self {
        Self(condition.0.combine([then.0, otherwise.0], Step::Cond))
    }

    /// The subgoals that the tactic turns `formulas` into, each as a list of formulas.
    ///
    /// The formulas are satisfiable exactly if some subgoal is, unless the tactic approximates, as
    /// `add-bounds` does. The subgoals may lack variables of the formulas, or have new ones.
    ///
    /// ```
    /// use z3_dsl::prelude::*;
    ///
    /// declare!(a: Bool, b: Bool);
    /// let cases = Tactic::new("split-clause")?.apply(&[smt!(a || b)])?;
    /// assert_eq!(cases, [[a], [b]]);
    /// # Ok::<(), z3_dsl::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the tactic fails, or a name has two sorts among the formulas.
    pub fn apply(&self, formulas: &[impl Assertion]) -> Result<Vec<Vec<Term<Bool>>>> {
        let formulas: Vec<_> = formulas.iter().map(Assertion::formula).collect();
        Assertions::default().admit(&formulas)?;
        let goal = encode_goal(&formulas)?;
        let subgoals = self.make()?.apply(&goal)?.into_iter();
        Ok(subgoals
            .map(|formulas| formulas.into_iter().map(Term::from_node).collect())
            .collect())
    }

    pub(crate) fn make(&self) -> Result<RawTactic> {
        self.0.make()
    }
}
