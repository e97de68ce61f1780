//! A different symbol for everything that a script names.

use std::collections::{HashMap, HashSet};

use z3_dsl_syntax::text::{is_simple_symbol, quote};

use crate::dynamic::spelling::{is_writable, stem};
use crate::smtlib::ORIGINAL_NAME;

#[derive(Default)]
pub(super) struct Names {
    taken: HashSet<String>,
    /// The last number used with each stem.
    numbers: HashMap<String, u64>,
    /// The last number used, if every name gets a stand-in with a number of its own.
    serial: Option<u64>,
}

impl Names {
    /// Names that never use a symbol twice, and so need to remember none.
    pub(super) fn numbered() -> Self {
        Self {
            serial: Some(0),
            ..Self::default()
        }
    }

    pub(super) fn is_numbered(&self) -> bool {
        self.serial.is_some()
    }

    /// The symbol that is exactly this name, if there is one and it is free.
    pub(super) fn exact(&mut self, name: &str) -> Option<String> {
        (!self.is_numbered() && is_writable(name) && self.taken.insert(name.to_owned())).then(
            || {
                if is_simple_symbol(name) {
                    name.to_owned()
                } else {
                    format!("|{name}|")
                }
            },
        )
    }

    /// A free symbol that recalls the name.
    pub(super) fn stand_in(&mut self, name: &str) -> String {
        let stem = stem(name);
        if let Some(serial) = &mut self.serial {
            *serial += 1;
            // With `!`, it could be a name that Z3 makes up for a model.
            return format!("{stem}_{serial}");
        }
        let number = self.numbers.entry(stem.clone()).or_default();
        loop {
            *number += 1;
            let symbol = format!("{stem}!{number}");
            if self.taken.insert(symbol.clone()) {
                return symbol;
            }
        }
    }

    /// Like [`Self::nearest`], without bars.
    pub(super) fn nearest_simple(&mut self, name: &str) -> String {
        if is_simple_symbol(name) {
            self.nearest(name)
        } else {
            self.stand_in(name)
        }
    }

    pub(super) fn nearest(&mut self, name: &str) -> String {
        self.exact(name).unwrap_or_else(|| self.stand_in(name))
    }

    /// Frees a bound variable's symbol where its binder ends.
    pub(super) fn release(&mut self, symbol: &str) {
        self.taken.remove(symbol.trim_matches('|'));
    }
}

/// Tells our own import which name the next command's symbol stands in for.
pub(super) fn note_original(name: &str, symbol: &str, out: &mut String) {
    if symbol.trim_matches('|') != name {
        let name = quote(name.chars().map(u32::from));
        out.extend(["(set-info ", ORIGINAL_NAME, " ", &name, ")\n"]);
    }
}
