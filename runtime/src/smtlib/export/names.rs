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
}

impl Names {
    /// The symbol that is exactly this name, if there is one and it is free.
    pub(super) fn exact(&mut self, name: &str) -> Option<String> {
        (is_writable(name) && self.taken.insert(name.to_owned())).then(|| {
            if is_simple_symbol(name) {
                name.to_owned()
            } else {
                format!("|{name}|")
            }
        })
    }

    /// A free symbol that recalls the name.
    pub(super) fn stand_in(&mut self, name: &str) -> String {
        let stem = stem(name);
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
