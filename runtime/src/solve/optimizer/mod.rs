//! Optimizing: objectives and soft constraints on top of a solver's assertions.

mod answers;
mod bounds;
mod claim;
mod copy;
mod exact;
mod imported;
pub(crate) mod objective;
mod pareto;
mod settings;
mod several;
mod single;
mod target;
mod unbounded;
mod zero_one;

use std::collections::HashMap;
use std::fmt;
use std::sync::atomic::{AtomicU64, Ordering};

use crate::error::Result;
use crate::ffi::Node;
use crate::ffi::thread_bound::thread_bound;
use crate::solve::params::Params;
use crate::solve::solver::scope::Scope;
use crate::solve::solver::{Assertions, Depths, Scoped, Solver};
use crate::typed::model::Model;
use crate::typed::term::{Assertion, Term};
use crate::typed::theory::sorts::Bool;
use crate::untyped::goal::Goal;
use crate::untyped::names;
use public::{AsTerm, Objective, Optimizable, Priority, Weight};
use several::Solved;
use single::Progress;

pub(crate) mod prelude {
    pub use super::Optimizer;
    pub use super::objective::Optimum;
    pub use crate::untyped::goal::Priority;
}

pub(crate) mod public {
    pub use super::objective::{AsTerm, Objective, Optimizable, ReadsAs, Weight};
    pub use super::pareto::ParetoFront;
    pub use super::prelude::*;
}

/// A stack of assertions, objectives and soft constraints, and the means to find the best model.
///
/// ```
/// use z3_dsl::prelude::*;
///
/// declare!(chairs: Int, tables: Int);
/// let mut optimizer = Optimizer::new();
/// optimizer.assert(smt!(chairs >= 0 && tables >= 0 && 2 * chairs + 5 * tables <= 21))?;
/// let profit = optimizer.maximize(smt!(3 * chairs + 8 * tables))?;
/// assert_eq!(optimizer.check()?, Status::Sat);
/// assert_eq!(optimizer.optimum(&profit)?, Optimum::Attained(33));
/// assert_eq!(optimizer.model()?.get::<i64>(&tables)?, 3);
/// # Ok::<(), z3_dsl::Error>(())
/// ```
#[derive(Default)]
pub struct Optimizer {
    solver: Solver,
    goals: Vec<Goal>,
    /// One for each goal.
    marks: Vec<Mark>,
    /// The position of the first goal of each group.
    groups: HashMap<String, usize>,
    priority: Priority,
    params: Params,
    /// It counts only while the solver's answer is sat.
    solution: Option<(Vec<Solved>, Model)>,
    progress: Progress,
}

thread_bound!(Optimizer);

#[derive(Clone)]
struct Mark {
    /// That of the goal's objective. No other objective in the process has it.
    id: u64,
    depth: usize,
}

impl Optimizer {
    /// An optimizer without assertions, whose objectives rank in the order in which they come.
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds an assertion to the current scope.
    ///
    /// # Errors
    ///
    /// If a name would have two sorts among the live assertions and objectives. Nothing is added
    /// then.
    pub fn assert(&mut self, formula: impl Assertion) -> Result<()> {
        self.assert_nodes([(None, formula.formula())])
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

    /// As [`Solver::assert_named`].
    ///
    /// # Errors
    ///
    /// If a live assertion has the name, or as for [`assert`](Self::assert).
    pub fn assert_named(&mut self, name: impl AsRef<str>, formula: impl Assertion) -> Result<()> {
        self.assert_nodes([(Some(name.as_ref()), formula.formula())])
    }

    /// Adds the objective of making `term` as small as it can be.
    ///
    /// # Errors
    ///
    /// As for [`assert`](Self::assert).
    pub fn minimize<S: Optimizable>(
        &mut self,
        term: impl AsTerm<Sort = S>,
    ) -> Result<Objective<S>> {
        self.optimize(term.as_term(), false)
    }

    /// Adds the objective of making `term` as large as it can be.
    ///
    /// # Errors
    ///
    /// As for [`assert`](Self::assert).
    pub fn maximize<S: Optimizable>(
        &mut self,
        term: impl AsTerm<Sort = S>,
    ) -> Result<Objective<S>> {
        self.optimize(term.as_term(), true)
    }

    fn optimize<S: Optimizable>(&mut self, term: &Term<S>, maximize: bool) -> Result<Objective<S>> {
        let goal = Goal::Optimize {
            term: S::rank(term)?,
            maximize,
            is_signed: S::IS_SIGNED_BIT_VECTOR,
        };
        self.add_objective(goal, Some(term.clone()))
    }

    /// Adds a formula that may fail, at the cost of `weight`.
    ///
    /// All such formulas form one objective, which is returned: the least total cost.
    ///
    /// ```
    /// use z3_dsl::prelude::*;
    ///
    /// declare!(x: Int);
    /// let mut optimizer = Optimizer::new();
    /// optimizer.assert_soft(smt!(x > 5), 3)?;
    /// let cost = optimizer.assert_soft(smt!(x < 0), 2)?;
    /// assert!(optimizer.solve()?.expect("nothing is required").get::<i64>(&x)? > 5);
    /// assert_eq!(optimizer.optimum(&cost)?, Optimum::Attained(2));
    /// # Ok::<(), z3_dsl::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the weight is NaN or infinite, or as for [`assert`](Self::assert).
    pub fn assert_soft<W: Weight>(
        &mut self,
        formula: impl Assertion,
        weight: W,
    ) -> Result<Objective<W::Sort>> {
        self.assert_soft_in("", formula, weight)
    }

    /// Like [`assert_soft`](Self::assert_soft), where each group is an objective of its own. A
    /// group ranks where its first formula came.
    ///
    /// # Errors
    ///
    /// As for [`assert_soft`](Self::assert_soft).
    pub fn assert_soft_in<W: Weight>(
        &mut self,
        group: impl AsRef<str>,
        formula: impl Assertion,
        weight: W,
    ) -> Result<Objective<W::Sort>> {
        let goal = Goal::Soft {
            formula: formula.formula().clone(),
            weight: weight.exact()?,
            group: group.as_ref().to_owned(),
        };
        self.add_objective(goal, None)
    }

    fn add_objective<S: crate::typed::sort::Sort>(
        &mut self,
        goal: Goal,
        term: Option<Term<S>>,
    ) -> Result<Objective<S>> {
        self.extend([], vec![goal])?;
        let id = self.marks[self.marks.len() - 1].id;
        Ok(Objective { id, term })
    }

    pub(crate) fn assert_nodes<'a>(
        &mut self,
        formulas: impl IntoIterator<Item = (Option<&'a str>, &'a Node)>,
    ) -> Result<()> {
        self.extend(formulas, Vec::new())
    }

    /// Adds all of the formulas, each under its name if it has one, and of the goals, or nothing.
    pub(crate) fn extend<'a>(
        &mut self,
        formulas: impl IntoIterator<Item = (Option<&'a str>, &'a Node)>,
        goals: Vec<Goal>,
    ) -> Result<()> {
        static NEXT_ID: AtomicU64 = AtomicU64::new(0);
        let formulas: Vec<_> = formulas.into_iter().collect();
        let terms = formulas.iter().map(|(_, formula)| *formula);
        self.admit(terms.chain(goals.iter().map(Goal::node)))?;
        self.solver.assert_nodes(formulas)?;
        for goal in goals {
            let position = self.goals.len();
            let first = match &goal {
                Goal::Soft { group, .. } => *self.groups.entry(group.clone()).or_insert(position),
                Goal::Optimize { .. } => position,
            };
            let id = match self.marks.get(first) {
                Some(mark) => mark.id,
                None => NEXT_ID.fetch_add(1, Ordering::Relaxed),
            };
            let depth = self.depth();
            self.marks.push(Mark { id, depth });
            self.goals.push(goal);
        }
        Ok(())
    }

    /// Checks that each name has one sort among the assertions, the goals and `terms`.
    fn admit<'a>(&mut self, terms: impl Iterator<Item = &'a Node>) -> Result<()> {
        if names::contested_count() == 0 {
            return Ok(());
        }
        let mut all: Vec<_> = self.goals.iter().map(Goal::node).collect();
        for term in terms {
            all.push(term);
        }
        self.solver.admit(&all)
    }

    /// The live assertions, named or not, from the oldest to the newest. Soft ones are left out.
    #[must_use]
    pub fn assertions(&self) -> Vec<Term<Bool>> {
        self.solver.assertions()
    }

    pub(crate) fn stack(&self) -> &Assertions {
        self.solver.stack()
    }

    pub(crate) fn goals(&self) -> &[Goal] {
        &self.goals
    }

    /// Opens a scope. [`pop`](Self::pop) takes back the assertions and objectives added in it.
    pub fn push(&mut self) {
        self.solver.push();
    }

    /// Closes the innermost `count` scopes.
    ///
    /// # Errors
    ///
    /// As for [`Solver::pop`].
    pub fn pop(&mut self, count: usize) -> Result<()> {
        self.solver.pop(count)?;
        self.drop_popped_goals();
        Ok(())
    }

    fn drop_popped_goals(&mut self) {
        let depth = self.depth();
        self.truncate_goals(self.marks.partition_point(|mark| mark.depth <= depth));
    }

    fn truncate_goals(&mut self, length: usize) {
        self.marks.truncate(length);
        self.goals.truncate(length);
        self.groups.retain(|_, first| *first < length);
    }

    /// How many scopes are open.
    #[must_use]
    pub fn depth(&self) -> usize {
        self.solver.depth()
    }

    /// As [`Solver::reset`], and removes the objectives too.
    pub fn reset(&mut self) {
        self.solver.reset();
        self.truncate_goals(0);
        (self.solution, self.progress) = (None, Progress::default());
    }

    /// Opens a scope that closes when the guard is dropped. The guard derefs to the optimizer.
    pub fn scope(&mut self) -> Scope<'_, Self> {
        Scope::new(self)
    }
}

impl Scoped for Optimizer {
    fn enter(&mut self) -> Depths {
        self.solver.enter()
    }

    fn leave(&mut self, outer: Depths) {
        self.solver.leave(outer);
        self.drop_popped_goals();
    }
}

impl fmt::Debug for Optimizer {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Optimizer")
            .field("assertions", &self.stack().formulas().len())
            .field("goals", &self.goals().len())
            .field("depth", &self.depth())
            .field("priority", &self.priority)
            .finish_non_exhaustive()
    }
}
