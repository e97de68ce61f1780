//! Checking an optimizer, and reading what it found.

use std::collections::VecDeque;

use super::Optimizer;
use super::objective::{Objective, Optimum, ReadsAs};
use super::several::{Run, Solved};
use super::single::{Best, Progress};
use super::target::Target;
use crate::error::{Error, Result};
use crate::ffi::{Node, arithmetic};
use crate::status::Status;
use crate::typed::model::Model;
use crate::typed::sort::{Sort, sort_node};
use crate::typed::term::{Assertion, Term};
use crate::typed::theory::sorts::Bool;
use crate::untyped::goal::Priority;

impl Optimizer {
    /// Says whether the assertions can all hold, and if so finds the optima.
    ///
    /// It says [`Status::Sat`] only when each optimum is settled, if only as unbounded or as not
    /// attained. If the assertions can hold but Z3 cannot find an optimum, it says
    /// [`Status::Unknown`].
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

    fn check_nodes(&mut self, assumptions: &[&Node]) -> Result<Status> {
        let (targets, priority) = (self.targets()?, self.priority);
        let mut solution = None;
        let status = self.run(&targets, priority, assumptions, |run, start| {
            solution = Some(run.optimize(start)?);
            Ok(())
        })?;
        self.solution = solution.filter(|_| status == Status::Sat);
        Ok(status)
    }

    pub(super) fn targets(&self) -> Result<Vec<Target>> {
        Target::gather(self.marks.iter().map(|mark| mark.id).zip(&self.goals))
    }

    pub(super) fn run(
        &mut self,
        targets: &[Target],
        priority: Priority,
        assumptions: &[&Node],
        work: impl FnOnce(&mut Run<'_, '_>, Model) -> Result<()>,
    ) -> Result<Status> {
        self.solver.forget_answer();
        (self.solution, self.progress) = (None, Progress::default());
        self.admit(assumptions.iter().copied())?;
        self.solver.check_by(assumptions, |search| {
            let mut run = Run {
                search,
                params: &self.params,
                progress: &mut self.progress,
                targets,
                priority,
                given: Vec::new(),
                claims: VecDeque::new(),
            };
            let (decision, start) = run.first_model()?;
            start.map_or(Ok(()), |start| work(&mut run, start))?;
            Ok(decision)
        })
    }

    /// Checks, and gives the [`model`](Self::model) or `None` if there is none.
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

    fn solution(&self) -> Result<&(Vec<Solved>, Model), &'static str> {
        self.solver.require_sat()?;
        Ok(self.solution.as_ref().expect("sat comes with a solution"))
    }

    /// The model that the last check found. Each objective whose [`optimum`](Self::optimum) is
    /// attained has it there; under [`Priority::Box`](crate::Priority::Box), only the first.
    ///
    /// # Errors
    ///
    /// Unless that check said [`Status::Sat`] and nothing has changed since.
    pub fn model(&self) -> Result<Model> {
        Ok(self.solution().map_err(Error::NoModel)?.1.clone())
    }

    /// A model in which `objective` has its optimum.
    ///
    /// # Errors
    ///
    /// If the optimum is not attained, or as for [`optimum`](Self::optimum).
    pub fn model_for(&self, objective: &Objective<impl Sort>) -> Result<Model> {
        let solved = self.solved(objective.id)?;
        match solved.best {
            Best::Attained(_) => Ok(solved.model.clone()),
            Best::NotAttained(_) => Err(Error::NoModel("the bound is not attained")),
            Best::Unbounded => Err(Error::NoModel("the objective is unbounded")),
        }
    }

    /// The latest model of the assertions that the last check came across, even if it then said
    /// unknown. It need not be optimal. After a timeout, this is what there is to show.
    #[must_use]
    pub fn best_so_far(&self) -> Option<Model> {
        if let Ok(model) = self.model() {
            return Some(model);
        }
        let formulas = self.solver.checked_formulas()?;
        let stopped = self.progress.optimizer.as_ref();
        stopped
            .and_then(|raw| raw.model().map(Model::new).ok())
            .filter(|model| model.satisfies(formulas) == Ok(true))
            .or_else(|| self.progress.model.clone())
    }

    /// The best that `objective` can do, read as a `T`.
    ///
    /// For a group of soft constraints it is the total weight of those that fail.
    ///
    /// ```
    /// use z3_dsl::prelude::*;
    ///
    /// declare!(x: Real);
    /// let mut optimizer = Optimizer::new();
    /// optimizer.set_priority(Priority::Box);
    /// optimizer.assert(smt!(x < 2.5))?;
    /// let (highest, lowest) = (optimizer.maximize(&x)?, optimizer.minimize(&x)?);
    /// assert_eq!(optimizer.check()?, Status::Sat);
    /// assert_eq!(optimizer.optimum::<f64>(&highest)?, Optimum::NotAttained(2.5));
    /// assert_eq!(optimizer.optimum::<f64>(&lowest)?, Optimum::Unbounded);
    /// # Ok::<(), z3_dsl::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Unless the last check said [`Status::Sat`] and nothing has changed since; if the objective
    /// is not live in this optimizer; if it ranks below one whose optimum is not attained; or if
    /// `T` cannot hold the value.
    pub fn optimum<T>(&self, objective: &Objective<impl ReadsAs<T>>) -> Result<Optimum<T>> {
        let solved = self.solved(objective.id)?;
        Ok(match &solved.best {
            Best::Attained(value) => Optimum::Attained(read(objective, value, &solved.model)?),
            Best::NotAttained(bound) => {
                Optimum::NotAttained(decode(objective, bound, &solved.model)?)
            }
            Best::Unbounded => Optimum::Unbounded,
        })
    }

    fn solved(&self, id: u64) -> Result<&Solved> {
        let no_optimum = |why: &str| Error::NoOptimum(why.to_owned());
        let (all, _) = self.solution().map_err(no_optimum)?;
        all.iter().find(|solved| solved.id == id).ok_or_else(|| {
            no_optimum(if self.marks.iter().any(|mark| mark.id == id) {
                "an earlier objective is unbounded or not attained, so no models are best for it"
            } else {
                "the objective was popped, or belongs to another optimizer"
            })
        })
    }

    /// As [`Solver::unsat_core`](crate::Solver::unsat_core).
    ///
    /// # Errors
    ///
    /// Unless the last check said [`Status::Unsat`] and nothing has changed since.
    pub fn unsat_core(&self) -> Result<Vec<Term<Bool>>> {
        self.solver.unsat_core()
    }

    /// As [`Solver::unsat_core_names`](crate::Solver::unsat_core_names).
    ///
    /// # Errors
    ///
    /// As for [`unsat_core`](Self::unsat_core).
    pub fn unsat_core_names(&self) -> Result<Vec<String>> {
        self.solver.unsat_core_names()
    }

    /// As [`Solver::minimize_core`](crate::Solver::minimize_core).
    ///
    /// # Errors
    ///
    /// As for [`unsat_core`](Self::unsat_core), and [`Error::Unknown`] if Z3 cannot tell.
    pub fn minimize_core(&mut self) -> Result<()> {
        self.solver.minimize_core()
    }
}

fn read<T, S: ReadsAs<T>>(objective: &Objective<S>, value: &Node, model: &Model) -> Result<T> {
    if let Some(term) = &objective.term {
        // `value` is that of the term's rank.
        return S::decode(&model.value_of(term.node())?, model);
    }
    // A group may mix whole weights with others.
    let sort = sort_node::<S>()?;
    match value.as_rational() {
        Some(total) if total.is_integer() || sort == arithmetic::real_sort()? => {
            S::decode(&arithmetic::big_numeral(&total, &sort)?, model)
        }
        _ => Err(Error::OutOfRange {
            value: value.to_string(),
            target: S::name(),
        }),
    }
}

fn decode<T, S: ReadsAs<T>>(_: &Objective<S>, value: &Node, model: &Model) -> Result<T> {
    S::decode(value, model)
}
