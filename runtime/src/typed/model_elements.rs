//! The values that a model gives to an uninterpreted sort.

use std::collections::HashSet;

use crate::error::Result;
use crate::ffi::{Decl, Node, RawModel, SortNode};
use crate::untyped::walk;

impl RawModel {
    /// The elements of an uninterpreted sort in this model. There is at least one.
    pub(crate) fn elements(&self, sort: &SortNode) -> Result<Vec<Node>> {
        if let Some(listed) = self.listed_universe(sort)?.filter(|all| !all.is_empty()) {
            return Ok(listed);
        }
        // Z3 lists no universe if it solved the formulas by rewriting alone, so the elements are
        // collected from the model's values.
        let mut values = Vec::new();
        for index in 0..self.constant_count() {
            values.extend(self.entry(&self.constant(index)?.apply([])?));
        }
        for index in 0..self.function_count() {
            if let Ok(table) = self.table(&self.function(index)?) {
                values.push(table.default);
                for (arguments, result) in table.entries {
                    values.extend(arguments.into_iter().chain([result]));
                }
            }
        }
        let (mut elements, mut seen) = (Vec::new(), HashSet::new());
        for value in &values {
            walk::visit(value, &mut seen, |node| {
                let is_constant = node.decl().is_some_and(|decl| decl.arity() == 0);
                if is_constant && node.sort()? == *sort && !node.is_variable()? {
                    elements.push(node.clone());
                }
                Ok(())
            })?;
        }
        if elements.is_empty() {
            elements.push(self.evaluate(&Decl::fresh("element", &[], sort)?.apply([])?)?);
        }
        Ok(elements)
    }
}
