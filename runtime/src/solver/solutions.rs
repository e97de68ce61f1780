//! Enumerating models.

use std::fmt;
use std::iter::FusedIterator;

use super::scope::Scope;
use crate::ffi::{Node, boolean};
use crate::{Model, Result, Terms};

/// The iterator from [`Solver::solutions`](super::Solver::solutions).
///
/// If Z3 cannot tell whether there is another model, the last item is an error.
#[must_use = "iterators are lazy"]
pub struct Solutions<'a> {
    scope: Scope<'a>,
    terms: Vec<Node>,
    finished: bool,
}

impl<'a> Solutions<'a> {
    pub(super) fn new(scope: Scope<'a>, terms: &(impl Terms + ?Sized)) -> Self {
        let mut nodes = Vec::new();
        terms.append_to(&mut nodes);
        Self {
            scope,
            terms: nodes,
            finished: false,
        }
    }

    fn advance(&mut self) -> Result<Option<Model>> {
        let Some(model) = self.scope.solve()? else {
            return Ok(None);
        };
        let mut differences = vec![boolean::falsehood()?];
        for term in &self.terms {
            let value = model.raw().evaluate(term)?;
            differences.push(boolean::not(&boolean::eq(term, &value)?)?);
        }
        self.scope.assert_node(&boolean::or(&differences)?)?;
        Ok(Some(model))
    }
}

impl Iterator for Solutions<'_> {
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

impl FusedIterator for Solutions<'_> {}

impl fmt::Debug for Solutions<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Solutions")
            .field("finished", &self.finished)
            .finish_non_exhaustive()
    }
}
