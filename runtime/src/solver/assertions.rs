//! The live assertions and their scopes. Z3's solver objects are brought up to date from these.

use super::one_sort::OneSortRule;
use crate::Result;
use crate::ffi::Node;

#[derive(Default)]
pub(crate) struct Assertions {
    formulas: Vec<Node>,
    /// For each open scope, how many formulas come before it.
    scope_starts: Vec<usize>,
    rule: OneSortRule,
}

impl Assertions {
    pub(crate) fn formulas(&self) -> &[Node] {
        &self.formulas
    }

    pub(crate) fn scope_starts(&self) -> &[usize] {
        &self.scope_starts
    }

    pub(crate) fn depth(&self) -> usize {
        self.scope_starts.len()
    }

    pub(crate) fn add(&mut self, formula: &Node) -> Result<()> {
        self.rule.extend(&self.formulas, &[formula])?;
        self.formulas.push(formula.clone());
        Ok(())
    }

    /// Checks that the terms could be added, and adds nothing.
    pub(crate) fn admit(&mut self, terms: &[&Node]) -> Result<()> {
        if !terms.is_empty() {
            self.rule.extend(&self.formulas, terms)?;
            self.rule.truncate(self.formulas.len());
        }
        Ok(())
    }

    pub(crate) fn push(&mut self) {
        self.scope_starts.push(self.formulas.len());
    }

    pub(crate) fn pop_to(&mut self, depth: usize) {
        if let Some(&start) = self.scope_starts.get(depth) {
            self.formulas.truncate(start);
            self.scope_starts.truncate(depth);
            self.rule.truncate(start);
        }
    }
}
