//! Several objectives: in order, each by itself, or at a point that no other dominates.

use std::collections::VecDeque;

use super::Priority;
use super::claim::{Claim, Reply};
use super::single::{ATTEMPT, Best, Progress, Task};
use super::target::Target;
use crate::error::{Error, Result};
use crate::ffi::Node;
use crate::solve::params::Params;
use crate::solve::solver::{Content, Decision, Search};
use crate::status::Status;
use crate::typed::model::Model;

#[derive(Clone)]
pub(super) struct Solved {
    pub(super) id: u64,
    pub(super) best: Best,
    pub(super) model: Model,
}

/// One check of an optimizer.
pub(super) struct Run<'a, 'b> {
    pub(super) search: &'a mut Search<'b>,
    pub(super) params: &'a Params,
    pub(super) progress: &'a mut Progress,
    pub(super) targets: &'a [Target],
    pub(super) priority: Priority,
    /// What holds besides the assertions.
    pub(super) given: Vec<Node>,
    /// For the next objectives, once Z3's optimizer has been asked about them.
    pub(super) claims: VecDeque<Claim>,
}

impl<'a> Run<'a, '_> {
    /// Decides whether the assertions can hold, and gives a model if so.
    ///
    /// Z3's optimizer preprocesses more than its solver does, and can decide at once what stalls
    /// the solver. So it goes first, on the theories in which it can be trusted.
    pub(super) fn first_model(&mut self) -> Result<(Decision, Option<Model>)> {
        let content = self.search.content(&[])?;
        let is_trusted = content
            .without(Content::DATATYPES | Content::UNINTERPRETED)
            .is_basic();
        let mut work = None;
        if is_trusted && !self.targets.is_empty() {
            match self.ask(self.ranked_from(0))? {
                Reply::Infeasible if !self.search.has_assumptions() => {
                    return Ok((Decision::ByOptimizer(Status::Unsat), None));
                }
                // Only the solver can tell which assumptions are to blame.
                Reply::Infeasible => work = Some(ATTEMPT),
                Reply::Claims(claims) => self.claims = claims.into(),
            }
            if let Some(Claim { model, .. }) = self.claims.front()
                && model.satisfies(self.search.formulas())?
            {
                return Ok((Decision::ByOptimizer(Status::Sat), Some(model.clone())));
            }
        }
        let outcome = self.search.check_within(work)?;
        if work.is_some() && matches!(outcome.status, Status::Unknown(_)) {
            return Ok((Decision::ByOptimizer(Status::Unsat), None));
        }
        let model = (outcome.status == Status::Sat).then(|| outcome.model());
        Ok((Decision::BySolver(outcome), model.transpose()?))
    }

    /// The target at `position`, and those that are optimized among its best models.
    fn ranked_from(&self, position: usize) -> &'a [Target] {
        match self.priority {
            Priority::Lexicographic => &self.targets[position..],
            Priority::Box => &self.targets[position..=position],
        }
    }

    /// The optima, and the model to show. A lexicographic run ends at one that is not attained.
    pub(super) fn optimize(&mut self, mut model: Model) -> Result<(Vec<Solved>, Model)> {
        self.progress.model = Some(model.clone());
        let (mut all, priority) = (Vec::new(), self.priority);
        for (position, target) in self.targets.iter().enumerate() {
            let ranked = self.ranked_from(position);
            let mut task = Task {
                run: self,
                target,
                model: model.clone(),
            };
            let best = task.optimize(ranked)?;
            if priority == Priority::Lexicographic || all.is_empty() {
                model = task.model.clone();
            }
            all.push(Solved {
                id: target.id,
                best: best.clone(),
                model: task.model,
            });
            match (priority, best) {
                (Priority::Box, _) => {}
                (Priority::Lexicographic, Best::Attained(value)) => {
                    self.given.push(target.reaches(&value)?);
                }
                (Priority::Lexicographic, _) => break,
            }
        }
        if priority == Priority::Lexicographic {
            for solved in &mut all {
                solved.model = model.clone();
            }
        }
        Ok((all, model))
    }

    /// A model that no other dominates, with the value of each objective, if one can be found.
    pub(super) fn undominated(&mut self, start: &Model) -> Result<Option<(Vec<Node>, Model)>> {
        if let Some(point) = self.best_attained(start)? {
            return Ok(Some(point));
        }
        // On a front without an end, the first objective has an optimum only if the others hold on.
        let no_worse = self
            .targets
            .iter()
            .map(|target| target.reaches(&start.value_of(&target.term)?));
        self.given = no_worse.collect::<Result<_>>()?;
        self.claims.clear();
        self.best_attained(start)
    }

    fn best_attained(&mut self, start: &Model) -> Result<Option<(Vec<Node>, Model)>> {
        let (all, model) = self.optimize(start.clone())?;
        let values = all.into_iter().map(|solved| match solved.best {
            Best::Attained(value) => Some(value),
            Best::NotAttained(_) | Best::Unbounded => None,
        });
        Ok(values.collect::<Option<_>>().map(|values| (values, model)))
    }

    /// The theories in all that holds and in the target.
    pub(super) fn content(&mut self, target: &Target) -> Result<Content> {
        let terms = [&self.given[..], std::slice::from_ref(&target.term)].concat();
        self.search.content(&terms)
    }

    /// A model in which `goal` holds too, if there is one.
    pub(super) fn solve(&mut self, goal: Node, work: Option<u64>) -> Result<Option<Model>> {
        self.search
            .solve(&[&self.given[..], &[goal]].concat(), work)
    }

    /// Nothing if Z3 could not tell, unless that is due to the user's limits.
    pub(super) fn unless_unknown<T>(&self, outcome: Result<T>) -> Result<Option<T>> {
        self.search.proceed()?;
        match outcome {
            Err(Error::Unknown(_)) => Ok(None),
            outcome => outcome.map(Some),
        }
    }
}
