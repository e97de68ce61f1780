//! Several objectives: in order, each by itself, or at a point that no other dominates.

use super::Priority;
use super::single::{Best, Progress, Task};
use super::target::Target;
use crate::error::Result;
use crate::ffi::Node;
use crate::solve::params::Params;
use crate::solve::solver::Search;
use crate::typed::model::Model;

pub(super) struct Solved {
    pub(super) id: u64,
    pub(super) best: Best,
    pub(super) model: Model,
}

pub(super) struct Run<'a, 'b> {
    pub(super) search: &'a mut Search<'b>,
    pub(super) params: &'a Params,
    pub(super) progress: &'a mut Progress,
    pub(super) targets: &'a [Target],
}

impl Run<'_, '_> {
    /// The optima, and the model to show. A lexicographic run ends at one that is not attained.
    pub(super) fn optimize(
        &mut self,
        priority: Priority,
        mut given: Vec<Node>,
        mut model: Model,
    ) -> Result<(Vec<Solved>, Model)> {
        self.progress.model = Some(model.clone());
        let mut all = Vec::new();
        for target in self.targets {
            let mut task = Task {
                search: self.search,
                params: self.params,
                progress: self.progress,
                target,
                given: &given,
                model: model.clone(),
            };
            let best = task.optimize()?;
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
                    given.push(target.reaches(&value)?);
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
        if let Some(point) = self.best_attained(Vec::new(), start)? {
            return Ok(Some(point));
        }
        // On a front without an end, the first objective has an optimum only if the others hold on.
        let no_worse = self
            .targets
            .iter()
            .map(|target| target.reaches(&start.value_of(&target.term)?));
        self.best_attained(no_worse.collect::<Result<_>>()?, start)
    }

    fn best_attained(
        &mut self,
        given: Vec<Node>,
        start: &Model,
    ) -> Result<Option<(Vec<Node>, Model)>> {
        let (all, model) = self.optimize(Priority::Lexicographic, given, start.clone())?;
        let values = all.into_iter().map(|solved| match solved.best {
            Best::Attained(value) => Some(value),
            Best::NotAttained(_) | Best::Unbounded => None,
        });
        Ok(values.collect::<Option<_>>().map(|values| (values, model)))
    }
}
