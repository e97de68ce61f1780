//! Handles for objectives whose sorts are known only at run time.

use super::{Goal, Objective, Optimizer};
use crate::dynamic::operators::promoted;
use crate::ffi::{arithmetic, bitvec};
use crate::{Real, Result, Term};

impl Optimizer {
    /// The objectives of the goals from `start` on, each once. All numbers can be read as reals.
    pub(crate) fn objectives_from(&self, start: usize) -> Result<Vec<Objective<Real>>> {
        let mut objectives = Vec::<Objective<Real>>::new();
        for (goal, mark) in self.goals.iter().zip(&self.marks).skip(start) {
            let number = match goal {
                Goal::Soft { .. } if objectives.iter().any(|known| known.id == mark.id) => continue,
                Goal::Soft { .. } => None,
                _ if bitvec::width(&goal.node().sort()?).is_some() => {
                    Some(bitvec::to_int(goal.node(), false)?)
                }
                _ => Some(goal.node().clone()),
            };
            let real = number.map(|number| promoted(&number, &arithmetic::real_sort()?));
            let term = real.transpose()?.map(Term::from_node);
            objectives.push(Objective { id: mark.id, term });
        }
        Ok(objectives)
    }
}
