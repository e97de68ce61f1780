//! The names bound inside a macro call. rustc resolves them; this only remembers their sorts.

use std::rc::Rc;

use proc_macro2::{Ident, TokenStream, TokenTree};

use crate::sort::Sort;
use crate::syntax::name_of;
use crate::typed::{Alias, Need};

#[derive(Clone)]
pub(super) enum Meaning {
    Term(Sort),
    /// A term that is bound with `let mut`.
    Mutable(Sort),
    /// With the name as the `let` wrote it.
    Alias(Ident, Rc<Alias>),
    Function(Vec<Sort>, Sort),
    /// A Rust array or vector of declared names.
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
        for name in names_in(pattern) {
            self.names.push((name, None));
        }
    }

    /// Records that the Rust code in `tokens` needs the names that it mentions.
    pub(super) fn note_uses(&self, tokens: &TokenStream, need: Need) {
        let mut aliases = self
            .names
            .iter()
            .filter_map(|(name, meaning)| match meaning {
                Some(Meaning::Alias(_, alias)) => Some((name, alias)),
                _ => None,
            })
            .peekable();
        if aliases.peek().is_some() {
            let mentioned = names_in(tokens.clone());
            for (_, alias) in aliases.filter(|(name, _)| mentioned.contains(name)) {
                alias.require(need);
            }
        }
    }
}

/// Every identifier, and every name that a format string may capture.
fn names_in(tokens: TokenStream) -> Vec<String> {
    let (mut names, mut pending) = (Vec::new(), vec![tokens]);
    while let Some(tokens) = pending.pop() {
        for token in tokens {
            match token {
                TokenTree::Ident(name) => names.push(name_of(&name)),
                TokenTree::Group(group) => pending.push(group.stream()),
                TokenTree::Literal(literal) => {
                    let text = literal.to_string();
                    let captures = text
                        .split('{')
                        .skip(1)
                        .filter_map(|rest| rest.split(['}', ':']).next());
                    names.extend(captures.map(str::to_owned));
                }
                TokenTree::Punct(_) => {}
            }
        }
    }
    names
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
