//! The rule that a name has one sort among a solver's live assertions.

use std::collections::{HashMap, HashSet};

use crate::error::{Error, Result};
use crate::ffi::{Decl, Node, Symbol};
use crate::typed::sort::sort_name;
use crate::untyped::{names, walk};

/// Tracks only names that this thread has made at two sorts. While there are none it does nothing.
#[derive(Clone, Default)]
pub(super) struct OneSortRule {
    in_use: HashMap<Symbol, Decl>,
    /// The names in use, each with the position of the first assertion that has it.
    order: Vec<(usize, Symbol)>,
    /// [`names::contested_count`] when the live assertions were last read.
    contested: usize,
}

impl OneSortRule {
    /// Takes in the names of `added`, which come after `live`, or none of them.
    #[inline]
    pub(super) fn extend(&mut self, live: &[Node], added: &[&Node]) -> Result<()> {
        match names::contested_count() {
            0 => Ok(()),
            contested => self.extend_contested(contested, live, added),
        }
    }

    fn extend_contested(&mut self, contested: usize, live: &[Node], added: &[&Node]) -> Result<()> {
        if contested != self.contested {
            self.truncate(0);
            let mut seen = HashSet::new();
            for (position, formula) in live.iter().enumerate() {
                self.read(position, formula, &mut seen)?;
            }
            self.contested = contested;
        }
        let mut seen = HashSet::new();
        added
            .iter()
            .try_for_each(|term| self.read(live.len(), term, &mut seen))
            .inspect_err(|_| self.truncate(live.len()))
    }

    /// Frees the names that only assertions from `position` on have.
    pub(super) fn truncate(&mut self, position: usize) {
        while let Some((_, name)) = self.order.pop_if(|(first, _)| *first >= position) {
            self.in_use.remove(&name);
        }
    }

    fn read(&mut self, position: usize, term: &Node, seen: &mut HashSet<Node>) -> Result<()> {
        walk::visit(term, seen, |node| {
            let Some(decl) = node.decl() else {
                return Ok(());
            };
            let Some(name) = names::contested_name(&decl) else {
                return Ok(());
            };
            match self.in_use.get(&name) {
                Some(first) if *first == decl => {}
                Some(first) => {
                    return Err(Error::SortClash {
                        name: name.text()?,
                        first: signature(first)?,
                        second: signature(&decl)?,
                    });
                }
                None => {
                    self.in_use.insert(name, decl);
                    self.order.push((position, name));
                }
            }
            Ok(())
        })
    }
}

fn signature(decl: &Decl) -> Result<String> {
    let domain: Vec<_> = decl.domain()?.iter().map(sort_name).collect();
    let range = sort_name(&decl.range()?);
    Ok(if domain.is_empty() {
        range
    } else {
        format!("fn({}) -> {range}", domain.join(", "))
    })
}
