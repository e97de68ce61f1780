//! Printing terms and models.

use std::fmt;

use super::export::text_if_deep;
use crate::error::Result;
use crate::ffi::Node;
use crate::ffi::RawModel;
use crate::untyped::workarounds::arrays::is_helper;

impl RawModel {
    /// A line `name -> value` for each variable, and a table for each function.
    pub(crate) fn text(&self) -> Result<String> {
        let (mut lines, mut has_deep_value) = (Vec::new(), false);
        let mut has_helper = false;
        for index in 0..self.function_count() {
            has_helper |= is_helper(&self.function(index)?)?;
        }
        for index in 0..self.constant_count() {
            let variable = self.constant(index)?;
            if is_helper(&variable)? {
                has_helper = true;
            } else if let Some(value) = self.entry(&variable.apply([])?) {
                let deep = text_if_deep(&value);
                has_deep_value |= deep.is_some();
                let value = deep.unwrap_or_else(|| value.to_string());
                lines.push(format!("{} -> {value}\n", variable.name()?.text()?));
            }
        }
        if !has_deep_value && !has_helper {
            return self.text_by_z3();
        }
        for index in 0..self.function_count() {
            let function = self.function(index)?;
            if is_helper(&function)? {
                continue;
            }
            let table = self.table(&function)?;
            lines.push(format!("{} -> {{\n", function.name()?.text()?));
            for (arguments, value) in table.entries {
                let arguments: Vec<_> = arguments.iter().map(ToString::to_string).collect();
                lines.push(format!("  {} -> {value}\n", arguments.join(" ")));
            }
            lines.push(format!("  else -> {}\n}}\n", table.default));
        }
        Ok(lines.concat())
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
