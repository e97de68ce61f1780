//! Copies of an optimizer, for this thread or another.

use super::objective::Objective;
use super::{Goal, Optimizer};
use crate::dynamic::snapshot::{Assemble, ToSnapshot, Writer};
use crate::error::Result;
use crate::typed::sort::Sort;

/// As for [`Solver`](crate::Solver). An [`Objective`](crate::Objective) from before the copy names
/// its objective in both.
impl Clone for Optimizer {
    fn clone(&self) -> Self {
        Self {
            solver: self.solver.clone(),
            goals: self.goals.clone(),
            marks: self.marks.clone(),
            groups: self.groups.clone(),
            priority: self.priority,
            params: self.params.clone(),
            solution: self.solution.clone(),
            ..Self::default()
        }
    }
}

/// The restored optimizer is like a [clone](Optimizer::clone) that has not been checked.
impl ToSnapshot for Optimizer {
    type Restored = Self;

    fn write_to(&self, writer: &mut Writer) -> Result<Assemble<Self>> {
        let solver = self.solver.write_to(writer)?;
        let goals = self.goals.iter().map(|goal| write_goal(goal, writer));
        let goals: Vec<_> = goals.collect::<Result<_>>()?;
        let (marks, groups) = (self.marks.clone(), self.groups.clone());
        let (priority, params) = (self.priority, self.params.clone());
        Ok(Box::new(move |all| {
            Ok(Self {
                solver: solver(all)?,
                goals: goals.iter().map(|goal| goal(all)).collect::<Result<_>>()?,
                marks: marks.clone(),
                groups: groups.clone(),
                priority,
                params: params.clone(),
                ..Self::default()
            })
        }))
    }
}

fn write_goal(goal: &Goal, writer: &mut Writer) -> Result<Assemble<Goal>> {
    let id = writer.term(goal.node())?;
    Ok(match goal.clone() {
        Goal::Optimize {
            maximize,
            is_signed,
            ..
        } => Box::new(move |all| {
            let term = all.term(id);
            Ok(Goal::Optimize {
                term,
                maximize,
                is_signed,
            })
        }),
        Goal::Soft { weight, group, .. } => Box::new(move |all| {
            Ok(Goal::Soft {
                formula: all.term(id),
                weight: weight.clone(),
                group: group.clone(),
            })
        }),
    })
}

/// It names the same objective in the restored optimizer.
impl<S: Sort> ToSnapshot for Objective<S> {
    type Restored = Self;

    fn write_to(&self, writer: &mut Writer) -> Result<Assemble<Self>> {
        let id = self.id;
        let term = self
            .term
            .as_ref()
            .map(|term| term.write_to(writer))
            .transpose()?;
        Ok(Box::new(move |all| {
            let term = term.as_ref().map(|term| term(all)).transpose()?;
            Ok(Self { id, term })
        }))
    }
}
