//! The live assertions and their scopes. Z3's solver objects are brought up to date from these.

use std::collections::{BTreeMap, HashSet};
use std::ops::Range;
use std::rc::Rc;

use super::one_sort::OneSortRule;
use crate::error::{Error, Result};
use crate::ffi::Node;

#[derive(Clone, Default)]
pub(crate) struct Assertions {
    formulas: Vec<Node>,
    /// For each open scope, how many formulas come before it.
    scope_starts: Vec<usize>,
    /// By position. Z3 gets named formulas as assumptions, so that they can appear in cores.
    names: BTreeMap<usize, Rc<str>>,
    names_in_use: HashSet<Rc<str>>,
    rule: OneSortRule,
}

impl Assertions {
    /// All of them, named or not.
    pub(crate) fn formulas(&self) -> &[Node] {
        &self.formulas
    }

    pub(crate) fn name(&self, position: usize) -> Option<&str> {
        self.names.get(&position).map(|name| &**name)
    }

    /// Each formula, with its name if it has one.
    pub(crate) fn with_names(&self) -> impl Iterator<Item = (Option<&str>, &Node)> {
        let formulas = self.formulas.iter().enumerate();
        formulas.map(|(position, formula)| (self.name(position), formula))
    }

    pub(crate) fn named(&self) -> impl Iterator<Item = (&str, &Node)> {
        self.names
            .iter()
            .map(|(position, name)| (&**name, &self.formulas[*position]))
    }

    pub(crate) fn unnamed(&self, positions: Range<usize>) -> impl Iterator<Item = &Node> {
        positions
            .filter(|position| self.name(*position).is_none())
            .map(|position| &self.formulas[position])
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

    pub(crate) fn add_named(&mut self, name: &str, formula: &Node) -> Result<()> {
        if self.names_in_use.contains(name) {
            return Err(Error::DuplicateName(name.to_owned()));
        }
        self.add(formula)?;
        let name = Rc::from(name);
        self.names.insert(self.formulas.len() - 1, Rc::clone(&name));
        self.names_in_use.insert(name);
        Ok(())
    }

    /// Adds all of the formulas, each under its name if it has one, or none of them.
    pub(crate) fn add_all<'a>(
        &mut self,
        formulas: impl IntoIterator<Item = (Option<&'a str>, &'a Node)>,
    ) -> Result<()> {
        let before = self.formulas.len();
        formulas
            .into_iter()
            .try_for_each(|(name, formula)| match name {
                Some(name) => self.add_named(name, formula),
                None => self.add(formula),
            })
            .inspect_err(|_| self.truncate(before))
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
            self.truncate(start);
            self.scope_starts.truncate(depth);
        }
    }

    fn truncate(&mut self, length: usize) {
        self.formulas.truncate(length);
        self.rule.truncate(length);
        while let Some(last) = self.names.last_entry().filter(|last| *last.key() >= length) {
            self.names_in_use.remove(&last.remove());
        }
    }
}
