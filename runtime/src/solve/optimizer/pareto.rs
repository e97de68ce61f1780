//! Enumerating the trade-offs between objectives.

use std::fmt;
use std::iter::FusedIterator;

use super::{Optimizer, Priority};
use crate::error::{Error, Result};
use crate::ffi::boolean;
use crate::solve::solver::scope::Scope;
use crate::status::Status;
use crate::typed::model::Model;

/// The iterator from [`Optimizer::pareto_front`].
///
/// If Z3 cannot tell whether there is another point, the last item is an error.
#[must_use = "iterators are lazy"]
pub struct ParetoFront<'a> {
    scope: Scope<'a, Optimizer>,
    finished: bool,
}

impl Optimizer {
    /// Iterates over the models in which no objective can improve unless another gets worse, with
    /// one model for each combination of values.
    ///
    /// The limits hold for each item. The optimizer is as before once the iterator is dropped.
    ///
    /// ```
    /// use z3_dsl::prelude::*;
    ///
    /// declare!(x: Int, y: Int);
    /// let mut optimizer = Optimizer::new();
    /// optimizer.assert(smt!(x >= 0 && y >= 0 && x + 2 * y <= 4))?;
    /// optimizer.maximize(&x)?;
    /// optimizer.maximize(&y)?;
    /// let front: Vec<[i64; 2]> = optimizer
    ///     .pareto_front()
    ///     .map(|model| model?.get(&[&x, &y]))
    ///     .collect::<Result<_, _>>()?;
    /// assert_eq!(front, [[4, 0], [2, 1], [0, 2]]);
    /// # Ok::<(), z3_dsl::Error>(())
    /// ```
    pub fn pareto_front(&mut self) -> ParetoFront<'_> {
        ParetoFront {
            scope: self.scope(),
            finished: false,
        }
    }
}

impl ParetoFront<'_> {
    fn advance(&mut self) -> Result<Option<Model>> {
        let targets = self.scope.targets()?;
        let mut point = None;
        let status = self
            .scope
            .run(&targets, Priority::Lexicographic, &[], |run, start| {
                point = run.undominated(&start)?;
                Ok(())
            })?;
        match (status, point) {
            (Status::Sat, Some((values, model))) => {
                let gains = targets.iter().zip(&values).map(|(t, value)| t.beats(value));
                let mut gains = gains.collect::<Result<Vec<_>>>()?;
                gains.push(boolean::falsehood()?);
                self.scope.assert_nodes([(None, &boolean::or(&gains)?)])?;
                Ok(Some(model))
            }
            (Status::Sat, None) => Err(Error::NoOptimum(
                "an objective can improve without end, at no cost to the others".to_owned(),
            )),
            (Status::Unsat, _) => Ok(None),
            (Status::Unknown(reason), _) => Err(Error::Unknown(reason)),
        }
    }
}

impl Iterator for ParetoFront<'_> {
    type Item = Result<Model>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.finished {
            return None;
        }
        let item = self.advance().transpose();
        self.finished = !matches!(item, Some(Ok(_)));
        item
    }
}

impl FusedIterator for ParetoFront<'_> {}

impl fmt::Debug for ParetoFront<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("ParetoFront")
            .field("finished", &self.finished)
            .finish_non_exhaustive()
    }
}
