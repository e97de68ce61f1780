//! Printing terms and models.

use std::collections::HashSet;
use std::fmt;

use super::export::text_if_deep;
use crate::error::Result;
use crate::ffi::structure::Parameter;
use crate::ffi::{Decl, Node, RawTable};
use crate::typed::model::Model;
use crate::untyped::{names, walk};

impl Model {
    /// A line `name -> value` for each variable, and a table for each function.
    pub(crate) fn text(&self) -> Result<String> {
        let mut lines = Vec::new();
        for decl in self.assigned() {
            let decl = decl?;
            let name = decl.name()?.text()?;
            if decl.arity() > 0 {
                lines.push(format!("{name} -> {{\n{}}}\n", self.table_text(&decl)?));
            } else if let Some(value) = self.raw().entry(&decl.apply([])?) {
                lines.push(format!("{name} -> {}\n", self.without_helpers(value)?));
            }
        }
        Ok(lines.concat())
    }

    fn table_text(&self, function: &Decl) -> Result<String> {
        let RawTable { entries, default } = self.complete_table(function)?;
        let mut lines = Vec::new();
        for (arguments, value) in entries {
            let shown = |argument| Ok(self.without_helpers(argument)?.to_string());
            let arguments: Vec<_> = arguments.into_iter().map(shown).collect::<Result<_>>()?;
            let value = self.without_helpers(value)?;
            lines.push(format!("  {} -> {value}\n", arguments.join(" ")));
        }
        lines.push(format!("  else -> {}\n", self.without_helpers(default)?));
        Ok(lines.concat())
    }

    /// Z3 can leave out a function's default until the function is first evaluated.
    fn complete_table(&self, function: &Decl) -> Result<RawTable> {
        self.raw().table(function).or_else(|_| {
            let arguments: Vec<_> = (function.domain()?.iter())
                .map(|sort| Decl::fresh("argument", &[], sort)?.apply([]))
                .collect::<Result<_>>()?;
            self.raw().evaluate(&function.apply(&arguments)?)?;
            self.raw().table(function)
        })
    }

    /// The value, with the functions that Z3 or this crate made up replaced by their definitions.
    fn without_helpers(&self, value: Node) -> Result<Node> {
        let is_helper =
            |decl: &Decl| -> Result<_> { Ok(decl.is_uninterpreted()? && !names::is_users(decl)?) };
        let mut has_helper = false;
        walk::visit(&value, &mut HashSet::new(), |node| {
            let Some(decl) = node.decl() else {
                return Ok(());
            };
            has_helper |= match decl.parameters()?.first() {
                Some(Parameter::Function(index)) => is_helper(index),
                _ => is_helper(&decl),
            }?;
            Ok(())
        })?;
        if has_helper {
            self.raw().evaluate(&value)
        } else {
            Ok(value)
        }
    }
}

impl fmt::Display for Node {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Z3's printer takes seconds for a term some thousands deep.
        match text_if_deep(self) {
            Some(text) => formatter.pad(&text),
            None => self.write_by_z3(formatter),
        }
    }
}
