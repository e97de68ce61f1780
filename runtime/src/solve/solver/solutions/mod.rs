//! Enumerating models.
//!
//! Each model is blocked by a clause, and each clause slows all later checks. So the search space is
//! split into regions, which are searched in turn, each with its own clauses only.

mod blocking;
mod region;

use std::fmt;
use std::iter::FusedIterator;

use super::scope::Scope;
use crate::error::{Error, Result};
use crate::ffi::Node;
use crate::typed::model::Model;
use crate::typed::term::Terms;
use region::{Point, Region};

/// The iterator from [`Solver::solutions`](super::Solver::solutions).
///
/// If Z3 cannot tell whether there is another model, the last item is an error.
#[must_use = "iterators are lazy"]
pub struct Solutions<'a> {
    scope: Scope<'a>,
    terms: Vec<Node>,
    /// Those still to search, the current one last.
    regions: Vec<Region>,
    /// Whether the solver has a scope for the current region.
    is_entered: bool,
}

impl<'a> Solutions<'a> {
    pub(super) fn new(scope: Scope<'a>, terms: &(impl Terms + ?Sized)) -> Self {
        let mut nodes = Vec::new();
        terms.append_to(&mut nodes);
        Self {
            scope,
            terms: nodes,
            regions: vec![Region::everything()],
            is_entered: false,
        }
    }

    fn advance(&mut self) -> Result<Option<Model>> {
        while let Some(mut region) = self.regions.pop() {
            if let Some(parts) = region.split_if_crowded(&self.terms)? {
                self.regions.extend(parts);
            } else if let Some(model) = self.search(&mut region)? {
                self.regions.push(region);
                return Ok(Some(model));
            }
            if std::mem::take(&mut self.is_entered) {
                self.scope.pop(1)?;
            }
        }
        Ok(None)
    }

    fn search(&mut self, region: &mut Region) -> Result<Option<Model>> {
        if !std::mem::replace(&mut self.is_entered, true) {
            self.scope.admit(&Vec::from_iter(&self.terms))?;
            self.scope.push();
            let formulas = region.formulas().map(|formula| (None, formula));
            self.scope.assert_nodes(formulas)?;
        }
        let Some(model) = self.scope.solve()? else {
            return Ok(None);
        };
        let values = self.terms.iter().map(|term| blocking::value(term, &model));
        let values = values.collect::<Result<Vec<_>>>()?;
        let block = blocking::block(&self.terms, &values)?;
        self.scope.assert_node(&block)?;
        if region.insert(Point { values, block }) {
            Ok(Some(model))
        } else {
            let problem = "Z3 cannot tell the values of these terms apart, and repeats a solution";
            Err(Error::Unsupported(problem.to_owned()))
        }
    }
}

impl Iterator for Solutions<'_> {
    type Item = Result<Model>;

    fn next(&mut self) -> Option<Self::Item> {
        let item = self.advance().inspect_err(|_| self.regions.clear());
        item.transpose()
    }
}

impl FusedIterator for Solutions<'_> {}

impl fmt::Debug for Solutions<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Solutions")
            .field("finished", &self.regions.is_empty())
            .finish_non_exhaustive()
    }
}
