//! Copies of an optimizer.

use super::Optimizer;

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
