//! The names bound inside a macro call. rustc resolves them; this only remembers their sorts.

use proc_macro2::{Ident, TokenStream, TokenTree};

use crate::sort::Sort;
use crate::syntax::name_of;

#[derive(Clone)]
pub(super) enum Meaning {
    Term(Sort),
    Function(Vec<Sort>, Sort),
    /// A Rust array of declared names.
    Terms,
}

#[derive(Default)]
pub(super) struct Scope {
    /// Innermost last. A name without a meaning is a Rust local.
    names: Vec<(String, Option<Meaning>)>,
}

impl Scope {
    pub(super) fn get(&self, name: &Ident) -> Option<&Meaning> {
        let name = name_of(name);
        self.names
            .iter()
            .rfind(|(bound, _)| *bound == name)?
            .1
            .as_ref()
    }

    pub(super) fn bind(&mut self, name: &Ident, meaning: Option<Meaning>) {
        self.names.push((name_of(name), meaning));
    }

    /// Forgets the sort of every name that a Rust pattern might bind.
    pub(super) fn shadow(&mut self, pattern: TokenStream) {
        let mut pending = vec![pattern];
        while let Some(tokens) = pending.pop() {
            for token in tokens {
                match token {
                    TokenTree::Ident(name) => self.bind(&name, None),
                    TokenTree::Group(group) => pending.push(group.stream()),
                    _ => {}
                }
            }
        }
    }
}

impl super::Checker<'_> {
    /// Runs `check`, and then forgets the names that it bound.
    pub(super) fn scoped<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.scope.names.len();
        let result = check(self);
        self.scope.names.truncate(outer);
        result
    }
}
