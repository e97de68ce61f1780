//! Handles for objectives whose sorts are known only at run time.

use num_bigint::BigInt;

use super::{Goal, Objective, Optimizer};
use crate::error::Result;
use crate::ffi::{Node, arithmetic, bitvec};
use crate::solve::solver::Solver;
use crate::typed::term::Term;
use crate::typed::theory::sorts::Real;
use crate::untyped::operators::promoted;

impl Optimizer {
    /// The solver that holds the assertions, the limits and the names that scripts have declared.
    pub(crate) fn solver(&self) -> &Solver {
        &self.solver
    }

    pub(crate) fn solver_mut(&mut self) -> &mut Solver {
        &mut self.solver
    }

    /// The objectives of the goals from `start` on, each once. All numbers can be read as reals.
    pub(crate) fn objectives_from(&self, start: usize) -> Result<Vec<Objective<Real>>> {
        let mut objectives = Vec::<Objective<Real>>::new();
        for (goal, mark) in self.goals.iter().zip(&self.marks).skip(start) {
            let number = match goal {
                Goal::Soft { .. } if objectives.iter().any(|known| known.id == mark.id) => continue,
                Goal::Soft { .. } => None,
                Goal::Optimize {
                    term, is_signed, ..
                } => Some(as_number(term, *is_signed)?),
            };
            let real = number.map(|number| promoted(&number, &arithmetic::real_sort()?));
            let term = real.transpose()?.map(Term::from_node);
            objectives.push(Objective { id: mark.id, term });
        }
        Ok(objectives)
    }
}

/// The `Int` or `Real` that a goal's term stands for.
fn as_number(term: &Node, is_signed: bool) -> Result<Node> {
    let Some(width) = bitvec::width(&term.sort()?) else {
        return Ok(term.clone());
    };
    let unsigned = bitvec::to_int(term, false)?;
    if !is_signed {
        return Ok(unsigned);
    }
    // Flipping the sign bit has added its weight.
    let offset = arithmetic::big_numeral(&(BigInt::from(1) << (width - 1)), &unsigned.sort()?)?;
    arithmetic::sub([&unsigned, &offset])
}
